package org.glucotrial.protocol.arm;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.glucotrial.device.sensor.AlertSetting;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.person.behaviour.RuleSetting;
import org.glucotrial.person.lifestyle.Lifestyle;
import org.glucotrial.setting.Setting;
import org.glucotrial.simulation.Arm;

/** Warns of alert levels that will not do what they seem to. */
final class AlertWarnings {
  private final Consumer<String> warnings;
  private final Set<String> groupsThatIgnoreAlerts = new HashSet<>();

  AlertWarnings(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  void add(NamedArm named, Node node) {
    warnOfOffAtNight(named, node);
    warnOfIgnoredLowAlert(named, node);
  }

  private void warnOfOffAtNight(NamedArm named, Node node) {
    for (Setting night : List.of(AlertSetting.NIGHT_LOW_ALERT, AlertSetting.NIGHT_HIGH_ALERT)) {
      node.find(night.key())
          .filter(value -> value.is("off") && !named.swept().contains(night.key()))
          .ifPresent(
              off ->
                  warnings.accept(
                      off.place()
                          + ": "
                          + night.key()
                          + ": off keeps the day's level at night; for no alert at night, write"
                          + " silent"));
    }
  }

  private void warnOfIgnoredLowAlert(NamedArm named, Node node) {
    Arm arm = named.arm();
    double heededMgDl = arm.settings().get(RuleSetting.FALLING_TREATMENT_THRESHOLD_MGDL);
    double nightMgDl = arm.settings().get(AlertSetting.NIGHT_LOW_ALERT);
    String key =
        nightMgDl > heededMgDl ? AlertSetting.NIGHT_LOW_ALERT.key() : ArmOption.LOW_ALERT.key;
    if (Math.max(nightMgDl, Objects.requireNonNullElse(arm.habits().lowAlertMgDl(), 0.0))
            > heededMgDl
        && arm.treatment().wearsSensor()
        && arm.script() == null
        && arm.settings().get(RuleSetting.EARLY_TREATMENT_CHANCE) == 0
        && groupsThatIgnoreAlerts.add(named.group())) {
      warnings.accept(
          node.get(key).place()
              + ": in "
              + named.group()
              + ", "
              + key
              + " is over "
              + Words.number(heededMgDl)
              + " mg/dL, but these people treat nothing above that, so such an alert may even do"
              + " worse than a lower one; "
              + (named.lifestyle() == Lifestyle.THESIS
                  ? "use lifestyle: free-living"
                  : "raise early-treatment-chance"));
    }
  }
}
