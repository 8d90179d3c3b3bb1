package org.glucotrial.protocol.arm;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.glucotrial.protocol.shared.SettingValues;
import org.glucotrial.setting.Setting;
import org.glucotrial.simulation.Arm;

/** The settings of an arm. */
public final class ArmKeys {
  /** Those that are not plain numbers, with their defaults. The cohort decides that of therapy. */
  public static final Map<String, String> CHOICES =
      ordered(
          "treatment",
          "smbg",
          "script",
          "none",
          "physiology",
          "uva-variable",
          "therapy",
          "davidson",
          "sensor",
          "dexcom-g5",
          "meter",
          "contour-next",
          "gaps",
          "none",
          "during-gap",
          "fingerstick",
          "low-alert",
          "population",
          "high-alert",
          "population",
          "awareness",
          "population",
          "post-meal-checks",
          "population",
          "trend-rule",
          "scheiner",
          "controller",
          "none",
          "meals",
          "thesis",
          "lifestyle",
          "thesis",
          "blinded-sensor",
          "false",
          "delivery",
          "pump",
          "basal-insulin",
          "glargine-u100",
          "rapid-insulin",
          "standard",
          "basal-schedule",
          "flat",
          "carb-ratio-schedule",
          "flat",
          "exercise",
          "usual");

  public static final Map<String, Setting> NUMERIC = SettingValues.byKey(Arm.SETTINGS);

  /** A mapping of the controller's parameters. Each also goes by this, a dot and its own key. */
  public static final String CONTROLLER_SETTINGS = "controller-settings";

  public static final List<String> ALL =
      Stream.of(CHOICES.keySet(), List.of(CONTROLLER_SETTINGS), NUMERIC.keySet())
          .flatMap(Collection::stream)
          .toList();

  private ArmKeys() {}

  public static String ofParameter(String name) {
    return CONTROLLER_SETTINGS + "." + name;
  }

  /** The controller's parameter that a dotted key names, if it names one. */
  public static Optional<String> parameterIn(String key) {
    return key.startsWith(ofParameter(""))
        ? Optional.of(key.substring(ofParameter("").length()))
        : Optional.empty();
  }

  private static Map<String, String> ordered(String... keysAndValues) {
    Map<String, String> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return Collections.unmodifiableMap(map);
  }
}
