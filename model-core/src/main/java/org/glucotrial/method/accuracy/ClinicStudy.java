package org.glucotrial.method.accuracy;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.glucotrial.device.sensor.SensorModel;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.TherapyMethod;
import org.glucotrial.person.meal.Eater;
import org.glucotrial.person.meal.MealPlan;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Arm;
import org.glucotrial.simulation.MinuteLoop;
import org.glucotrial.simulation.Run;
import org.glucotrial.simulation.RunResult;
import org.glucotrial.simulation.Scenario;
import org.glucotrial.simulation.Trace;

/** An accuracy study in which each subject of a cohort wears one sensor for its whole life. */
public record ClinicStudy(Cohort cohort, PhysiologyModel physiology, SensorModel sensor, long seed)
    implements Serializable {
  /** Simulates the subject at a position, counted from 0. */
  public Participant participant(int index) {
    Subject subject =
        cohort.subjects(List.of(index), PhysiologyModel.laterBodies(List.of(physiology))).get(0);
    return new Participant(subject.id(), key(subject), sensor, schedule(), trace(subject));
  }

  private StreamKey key(Subject subject) {
    return StreamKey.of(seed, subject.id()).repetition(1);
  }

  private ClinicSchedule schedule() {
    return new ClinicSchedule(sensor.lifeDays());
  }

  Trace trace(Subject subject) {
    int days = sensor.lifeDays();
    MealPlan meals = MealPlan.threeMeals(Settings.STANDARD);
    TherapyMethod therapy = cohort.standardTherapy().asStandardOn(physiology.body());
    Arm arm =
        Arm.scripted(
                schedule()
                    .script(
                        subject,
                        subject.body(physiology.body()).therapy(therapy).carbRatioGPerU(),
                        meals.draw(key(subject), days, Eater.of(subject.mealScale()))),
                therapy,
                sensor,
                Settings.STANDARD)
            .withPhysiology(physiology);
    RunResult result =
        MinuteLoop.simulate(List.of(new Run(new Scenario(seed, subject, 1, days), arm, true)))
            .get(0);
    return Objects.requireNonNull(result.trace());
  }
}
