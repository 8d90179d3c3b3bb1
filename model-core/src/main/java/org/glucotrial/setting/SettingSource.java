package org.glucotrial.setting;

import java.util.Collection;

/** Gives the value of any setting, and shows no more than is asked for. */
public interface SettingSource {
  double get(Setting setting);

  default int whole(Setting setting) {
    return (int) get(setting);
  }

  /** Whether any of these has another value than its default. */
  default boolean changesAny(Collection<? extends Setting> settings) {
    for (Setting setting : settings) {
      if (get(setting) != setting.spec().standard()) {
        return true;
      }
    }
    return false;
  }
}
