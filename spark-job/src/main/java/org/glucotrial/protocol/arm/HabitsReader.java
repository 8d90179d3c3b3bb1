package org.glucotrial.protocol.arm;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.glucotrial.device.sensor.AlertLimits;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.person.behaviour.RuleSetting;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.Habits;
import org.glucotrial.person.cohort.SubjectProfile;
import org.glucotrial.protocol.shared.SettingValues;
import org.glucotrial.simulation.Arm;
import org.glucotrial.simulation.ImposedHabits;
import org.jspecify.annotations.Nullable;

/**
 * Reads the alerts, awareness and checks that an arm imposes, and keeps low alerts under high ones.
 */
final class HabitsReader {
  private static final String POPULATION = "population";

  /** The extremes of the subjects' own alerts, which an imposed one must not cross. */
  private final double highestOwnLowAlertMgDl;

  private final double lowestOwnHighAlertMgDl;

  HabitsReader(CohortDesign design, List<SubjectProfile> listed) {
    List<Habits> habits =
        listed.stream().map(profile -> design.habits(profile.id(), profile.stated())).toList();
    highestOwnLowAlertMgDl =
        Collections.max(
            habits.isEmpty()
                ? design.lowAlertsMgDl().values()
                : habits.stream().map(Habits::lowAlertMgDl).toList());
    lowestOwnHighAlertMgDl =
        Collections.min(
            habits.isEmpty()
                ? design.highAlertsMgDl().values()
                : habits.stream().map(Habits::highAlertMgDl).toList());
  }

  void requireNightAlertsApart(Node node, Arm arm) {
    AlertLimits nearest =
        new AlertLimits(
            Objects.requireNonNullElse(arm.habits().lowAlertMgDl(), highestOwnLowAlertMgDl),
            Objects.requireNonNullElse(arm.habits().highAlertMgDl(), lowestOwnHighAlertMgDl),
            RuleSetting.wakingHours(arm.settings()),
            arm.settings());
    double lowMgDl = nearest.low().asleep();
    double highMgDl = nearest.high().asleep();
    if ((nearest.low().changesAtNight() || nearest.high().changesAtNight())
        && lowMgDl >= highMgDl) {
      throw node.error(
          "in "
              + node.key()
              + ", the low alert at night ("
              + Words.number(lowMgDl)
              + " mg/dL) must be below the high alert at night ("
              + Words.number(highMgDl)
              + " mg/dL)");
    }
  }

  ImposedHabits read(Node node) {
    Node low = ArmOption.LOW_ALERT.in(node);
    Node high = ArmOption.HIGH_ALERT.in(node);
    Node checks = ArmOption.POST_MEAL_CHECKS.in(node);
    Double lowMgDl =
        low.is(POPULATION)
            ? null
            : SettingValues.alertMgDl(low, Habits.LOW_ALERT_OFF, "population, ");
    Double highMgDl =
        high.is(POPULATION)
            ? null
            : SettingValues.alertMgDl(high, Habits.HIGH_ALERT_OFF, "population, ");
    double highestLow = lowMgDl == null ? highestOwnLowAlertMgDl : lowMgDl;
    double lowestHigh = highMgDl == null ? lowestOwnHighAlertMgDl : highMgDl;
    if ((lowMgDl != null || highMgDl != null) && highestLow >= lowestHigh) {
      throw (lowMgDl == null ? high : low)
          .error(
              "in "
                  + node.key()
                  + ", low-alert ("
                  + describe(highestLow, lowMgDl)
                  + ") must be below high-alert ("
                  + describe(lowestHigh, highMgDl)
                  + ")");
    }
    return new ImposedHabits(
        ArmOption.AWARENESS.in(node).asChoice(ImposedHabits.Awareness.class),
        lowMgDl,
        highMgDl,
        checks.is(POPULATION)
            ? null
            : (int) checks.asLong(0, Habits.MAX_POST_MEAL_CHECKS, "population, 0, 1, 2 or 3"));
  }

  private static String describe(double thresholdMgDl, @Nullable Double imposed) {
    return Words.number(thresholdMgDl) + " mg/dL" + (imposed == null ? " for some subjects" : "");
  }
}
