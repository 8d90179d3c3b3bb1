package org.glucotrial.protocol;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.glucotrial.setting.Setting;
import org.glucotrial.simulation.Arm;

/**
 * An arm as the protocol knows it.
 *
 * @param group its key under "arms", which a sweep's arms share
 * @param swept the keys of its sweep
 * @param choices the settings that are not plain numbers, as text
 */
public record NamedArm(
    String name, String group, List<String> swept, Map<String, String> choices, Arm arm)
    implements Serializable {
  /** Any setting's resolved value, as a protocol would write it. */
  public String value(String key) {
    Setting numeric = ArmKeys.NUMERIC.get(key);
    return numeric == null
        ? Objects.requireNonNull(choices.get(key), key)
        : SettingValues.format(numeric, arm.settings().get(numeric));
  }
}
