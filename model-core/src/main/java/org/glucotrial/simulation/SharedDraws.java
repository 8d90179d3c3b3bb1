package org.glucotrial.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.glucotrial.setting.Setting;
import org.glucotrial.setting.SettingSource;

/**
 * A draw that the arms of one scenario share wherever they can. It sees nothing of an arm but its
 * inputs and the settings that it asks for, and it is used again where all of those are equal. So
 * no list of what it depends on can go out of date.
 */
final class SharedDraws<I, V> {
  /** Bounds the memory of a wide sweep. */
  private static final int CAPACITY = 64;

  private record Drawn<I, V>(I inputs, int inputsHash, Map<Setting, Double> read, V value) {}

  private final BiFunction<I, SettingSource, V> draw;
  private final List<Drawn<I, V>> known = new ArrayList<>();

  SharedDraws(BiFunction<I, SettingSource, V> draw) {
    this.draw = draw;
  }

  V get(I inputs, SettingSource settings) {
    int hash = inputs.hashCode();
    // The newest first, since neighbouring arms differ least.
    for (int i = known.size() - 1; i >= 0; i--) {
      Drawn<I, V> drawn = known.get(i);
      if (drawn.inputsHash() == hash
          && drawn.inputs().equals(inputs)
          && agree(drawn.read(), settings)) {
        return drawn.value();
      }
    }
    Watched watched = new Watched(settings);
    V value = draw.apply(inputs, watched);
    watched.closed = true;
    if (known.size() == CAPACITY) {
      known.clear();
    }
    known.add(new Drawn<>(inputs, hash, watched.read, value));
    return value;
  }

  private static boolean agree(Map<Setting, Double> read, SettingSource settings) {
    for (Map.Entry<Setting, Double> one : read.entrySet()) {
      if (Double.compare(one.getValue(), settings.get(one.getKey())) != 0) {
        return false;
      }
    }
    return true;
  }

  private static final class Watched implements SettingSource {
    final Map<Setting, Double> read = new LinkedHashMap<>();
    final SettingSource settings;
    boolean closed;

    Watched(SettingSource settings) {
      this.settings = settings;
    }

    @Override
    public double get(Setting setting) {
      if (closed) {
        throw new IllegalStateException(setting.key() + " was read after its draw had been shared");
      }
      return read.computeIfAbsent(setting, settings::get);
    }
  }
}
