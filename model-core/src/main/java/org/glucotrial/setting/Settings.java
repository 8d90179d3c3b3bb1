package org.glucotrial.setting;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/** A value for every {@link Setting}: its default, unless changed. */
public record Settings(Map<Setting, Double> changed) implements Serializable {
  public static final Settings STANDARD = new Settings(Map.of());

  public Settings {
    changed = Map.copyOf(changed);
    changed.forEach(
        (setting, value) -> {
          if (!(value >= setting.spec().min() && value <= setting.spec().max())) {
            throw new IllegalArgumentException(setting.key() + " is out of range: " + value);
          }
        });
  }

  public double get(Setting setting) {
    Double value = changed.get(setting);
    return value == null ? setting.spec().standard() : value;
  }

  public int whole(Setting setting) {
    return (int) get(setting);
  }

  public Settings with(Setting setting, double value) {
    Map<Setting, Double> all = new HashMap<>(changed);
    all.put(setting, value);
    return new Settings(all);
  }
}
