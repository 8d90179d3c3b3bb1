package org.glucotrial.study.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.glucotrial.command.BaseCommand;
import org.glucotrial.command.ModelFlag;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.method.neteffect.AlertRules;
import org.glucotrial.method.neteffect.Changes;
import org.glucotrial.person.cohort.Habits;
import org.glucotrial.protocol.shared.SettingValues;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is to be different in replayed days. */
final class ChangeFlags {
  private static final double MAX_BOLUS_U = 50;
  private static final double MAX_CARBS_G = 200;

  @Option(
      names = "--basal-pct",
      paramLabel = "[FROM-TO=]P",
      description =
          "Change basal insulin by P percent, as in -20 or 22:00-06:00=10. May be repeated.")
  private List<String> basal = new ArrayList<>();

  @Option(
      names = "--bolus-pct",
      paramLabel = "[FROM-TO=]P",
      description = "The same for the recorded boluses.")
  private List<String> boluses = new ArrayList<>();

  @Option(
      names = "--add-bolus-u",
      paramLabel = "HH:MM=U",
      description = "Add a bolus each day, as in 09:00=2. May be repeated.")
  private List<String> addedBoluses = new ArrayList<>();

  @Option(
      names = "--add-carbs-g",
      paramLabel = "HH:MM=G",
      description = "The same for carbohydrate, as in 16:00=15.")
  private List<String> addedCarbs = new ArrayList<>();

  @Option(
      names = "--treat-lows-g",
      paramLabel = "G",
      description =
          "Add so many grams of carbohydrate each time that glucose falls through 70 mg/dL.")
  private String treatLows = "0";

  @Option(
      names = "--alerts",
      description = "Recalculate boluses, correct highs and treat lows on a sensor's readings.")
  private boolean alerts;

  @Option(
      names = "--low-alert",
      paramLabel = "MGDL",
      description = "With --alerts: treat below this (default: 70), or off.")
  private @Nullable String lowAlert;

  @Option(
      names = "--high-alert",
      paramLabel = "MGDL",
      description = "With --alerts: correct above this (default: 180), or off.")
  private @Nullable String highAlert;

  @Option(
      names = "--target-mgdl",
      paramLabel = "MGDL",
      description = "With --alerts: the target of a correction (default: 120).")
  private @Nullable String target;

  @Option(
      names = "--correction-factor-mgdl-per-u",
      paramLabel = "X",
      description =
          "With --alerts: the fall in glucose for each unit of a correction (default: 1700 over the"
              + " daily insulin).")
  private @Nullable String correctionFactor;

  @Option(
      names = "--sensor",
      paramLabel = "M",
      description = "With --alerts: ideal (default), dexcom-g5, dexcom-g6, or a sensor's file.")
  private @Nullable String sensor;

  @Option(
      names = "--sensor-error-scale",
      paramLabel = "X",
      description = "With --alerts: a factor on that sensor's error (default: 1).")
  private @Nullable String errorScale;

  Changes changes(BaseCommand command) throws IOException {
    if (!alerts
        && Stream.of(lowAlert, highAlert, target, correctionFactor, sensor, errorScale)
            .anyMatch(Objects::nonNull)) {
      throw new BadInputException(
          "--low-alert, --high-alert, --target-mgdl, --correction-factor-mgdl-per-u, --sensor and"
              + " --sensor-error-scale go with --alerts");
    }
    return new Changes(
        basal.stream().map(text -> scaling("--basal-pct", text)).toList(),
        boluses.stream().map(text -> scaling("--bolus-pct", text)).toList(),
        addedBoluses.stream().map(text -> addition("--add-bolus-u", text, MAX_BOLUS_U)).toList(),
        addedCarbs.stream().map(text -> addition("--add-carbs-g", text, MAX_CARBS_G)).toList(),
        Node.scalar("--treat-lows-g", "the amount", treatLows).asNumber(0, MAX_CARBS_G),
        alerts ? alertRules(command) : null);
  }

  /** The sensor's file, if one is named. */
  List<Location> files(BaseCommand command) {
    return sensor == null ? List.of() : ModelFlag.SENSOR.files(command, sensor);
  }

  private AlertRules alertRules(BaseCommand command) throws IOException {
    Node low = given("--low-alert", "the alert", lowAlert, "70");
    Node high = given("--high-alert", "the alert", highAlert, "180");
    AlertRules rules =
        new AlertRules(
            SettingValues.alertMgDl(low, Habits.LOW_ALERT_OFF, ""),
            SettingValues.alertMgDl(high, Habits.HIGH_ALERT_OFF, ""),
            SettingValues.glucoseMgDl(
                given("--target-mgdl", "the target", target, "120"), 70, 250, ""),
            correctionFactor == null
                ? null
                : Node.scalar("--correction-factor-mgdl-per-u", "the factor", correctionFactor)
                    .asNumber(5, 1000),
            ModelFlag.SENSOR.model(command, Objects.requireNonNullElse(sensor, "ideal")),
            given("--sensor-error-scale", "the factor", errorScale, "1").asNumber(0, 100));
    if (rules.lowMgDl() >= rules.highMgDl()) {
      throw low.expected("a level below the high alert");
    }
    return rules;
  }

  private static Node given(String flag, String what, @Nullable String text, String fallback) {
    return Node.scalar(flag, what, text == null ? fallback : text);
  }

  private static Changes.Scaling scaling(String flag, String text) {
    String form = "a percentage such as -20, or times and one such as 22:00-06:00=10";
    Node whole = Node.scalar(flag, "the change", text);
    int equals = text.indexOf('=');
    String[] times =
        equals < 0
            ? new String[] {"0:00", "0:00"}
            : text.substring(0, equals).replace("24:00", "0:00").split("-", -1);
    if (times.length != 2) {
      throw whole.expected(form);
    }
    return new Changes.Scaling(
        SettingValues.minuteOfDay(whole, times[0], form),
        SettingValues.minuteOfDay(whole, times[1], form),
        Node.scalar(flag, "the change", text.substring(equals + 1).replaceFirst("%$", ""))
            .asNumber(-100, 300));
  }

  private static Changes.Addition addition(String flag, String text, double most) {
    String form = "a time and an amount, such as 09:00=2";
    Node whole = Node.scalar(flag, "the addition", text);
    String[] parts = text.split("=", -1);
    if (parts.length != 2) {
      throw whole.expected(form);
    }
    return new Changes.Addition(
        SettingValues.minuteOfDay(whole, parts[0], form),
        Node.scalar(flag, "the amount", parts[1]).asNumber(0, most));
  }
}
