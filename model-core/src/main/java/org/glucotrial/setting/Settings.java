package org.glucotrial.setting;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** A value for every {@link Setting}: its default, unless changed. */
public record Settings(Map<Setting, Double> changed) implements SettingSource, Serializable {
  public static final Settings STANDARD = new Settings(Map.of());

  public Settings {
    changed = Map.copyOf(changed);
    changed.forEach(
        (setting, value) -> {
          if (!setting.spec().allows(value)) {
            throw new IllegalArgumentException(setting.key() + " is out of range: " + value);
          }
        });
  }

  @Override
  public double get(Setting setting) {
    Double value = changed.get(setting);
    return value == null ? setting.spec().standard() : value;
  }

  /** The chosen settings as they are here, and the rest at their defaults. */
  public Settings only(Predicate<Setting> chosen) {
    Map<Setting, Double> kept = new HashMap<>(changed);
    kept.keySet().removeIf(chosen.negate());
    return new Settings(kept);
  }

  /** These settings, but where the others have a value of their own. */
  public Settings overriddenBy(Settings others) {
    Map<Setting, Double> all = new HashMap<>(changed);
    all.putAll(others.changed);
    return new Settings(all);
  }

  public Settings with(Setting setting, double value) {
    Map<Setting, Double> all = new HashMap<>(changed);
    all.put(setting, value);
    return new Settings(all);
  }
}
