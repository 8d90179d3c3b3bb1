package org.glucotrial.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.control.Action;
import org.glucotrial.control.Controller;
import org.glucotrial.control.Observation;
import org.glucotrial.device.pump.ControllerChoice;
import org.glucotrial.device.sensor.DexcomG6;
import org.glucotrial.device.sensor.IdealSensor;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.outcome.Metric;
import org.glucotrial.person.behaviour.RuleSetting;
import org.glucotrial.person.behaviour.Script;
import org.glucotrial.person.behaviour.Treatment;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.TherapyMethod;
import org.glucotrial.person.dosing.DailySchedule;
import org.glucotrial.person.dosing.DosingSetting;
import org.glucotrial.person.dosing.InsulinPlan;
import org.glucotrial.person.exercise.ExerciseSlot;
import org.glucotrial.person.physiology.ExerciseSetting;
import org.glucotrial.person.physiology.LongActingInsulin;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.RapidInsulin;
import org.glucotrial.setting.Setting;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Trace.Channel;
import org.junit.jupiter.api.Test;

class InsulinAndExerciseTest {
  private static final List<Subject> ADULTS = Trials.subjects(Population.ADULT, 64);
  private static final Script NOTHING = new Script(List.of(), Map.of());
  private static final List<ExerciseSlot> AT_FOUR = List.of(new ExerciseSlot(960, 960, 60, 60, 1));

  private static Arm fasting(Script script, Settings settings) {
    return Trials.scripted(script, PhysiologyModel.UVA_2008, new IdealSensor(), settings);
  }

  private static RunResult run(Arm arm, int days) {
    return MinuteLoop.simulate(
            List.of(new Run(new Scenario(1, ADULTS.get(0), 1, days), arm, true, true)))
        .get(0);
  }

  private static double[] channel(RunResult result, Channel channel) {
    return IntStream.range(0, result.trace().minutes())
        .mapToDouble(minute -> result.trace().get(channel, minute))
        .toArray();
  }

  private static ControllerChoice controller(Controller steering) {
    return ControllerChoice.local("mine", steering);
  }

  @Test
  void someoneWhoFastsOnDegludecStaysLevelAndEveryDayIsTheSame() {
    List<RunResult> results =
        Trials.simulate(
            ADULTS,
            fasting(NOTHING, Settings.STANDARD)
                .withInsulin(InsulinPlan.injections(LongActingInsulin.DEGLUDEC)),
            7,
            true);
    for (int i = 0; i < ADULTS.size(); i++) {
      double[] bg = channel(results.get(i), Channel.BG_MGDL);
      double restingMgDl = ADULTS.get(i).firstBody().physiology().restingMgDl();
      assertThat(Distribution.of(bg).mean()).isCloseTo(restingMgDl, withinPercentage(2));
      assertThat(bg[6 * 1440]).isCloseTo(bg[3 * 1440], within(0.5));
    }
    // Degludec's level swings by a quarter in a day, and glucose by less.
    assertThat(Distribution.of(Trials.bgMetric(results, Metric.CV_PCT)).median()).isLessThan(8);
  }

  @Test
  void injectedDosesAreCountedAndMayBeMissedOrVary() {
    Settings settings =
        Settings.STANDARD
            .with(DosingSetting.MISSED_BASAL_DOSE_CHANCE, 0.1)
            .with(DosingSetting.BASAL_VARIATION_SCALE, 1);
    RunResult result =
        run(
            Arm.of(Treatment.SMBG, TherapyMethod.TITRATED, DexcomG6.MODEL, settings)
                .withInsulin(InsulinPlan.injections(LongActingInsulin.GLARGINE_U300)),
            400);
    double[] doses =
        DoubleStream.of(channel(result, Channel.LONG_ACTING_U)).filter(dose -> dose > 0).toArray();
    Distribution absorbed =
        Distribution.of(
            DoubleStream.of(channel(result, Channel.LONG_ACTING_ABSORBED_U))
                .filter(dose -> dose > 0)
                .toArray());

    assertThat(doses)
        .containsOnly(
            Math.rint(24 * ADULTS.get(0).firstBody().physiology().steadyBasalUPerH() / 0.83));
    assertThat(result.mishaps()).hasSize(400 - doses.length).hasSizeBetween(20, 60);
    assertThat(result.burden().basalU()).isEqualTo(DoubleStream.of(doses).sum());
    assertThat(absorbed.mean()).isCloseTo(0.83 * doses[0], withinPercentage(5));
    // A day's exposure has 0.634 of a dose's CV, by NumPy.
    assertThat(0.634 * absorbed.sd() / absorbed.mean()).isCloseTo(0.17, withinPercentage(15));
  }

  @Test
  void aControllerOnInjectionsMayOnlyAdvise() {
    Arm pen =
        fasting(NOTHING, Settings.STANDARD)
            .withInsulin(InsulinPlan.injections(LongActingInsulin.DEGLUDEC));

    Burden advised =
        run(
                pen.withController(
                    controller(
                        now ->
                            Action.scheduledBasal()
                                .withAdvisedCarbsG(now.minute() % 720 == 0 ? 10 : 0))),
                2)
            .burden();
    assertThat(advised.rescueCarbsG()).isEqualTo(40);
    assertThat(
            BurdenMetric.INTERRUPTIONS_PER_DAY.of(advised, 2)
                - BurdenMetric.ALL_ALERTS_PER_DAY.of(advised, 2))
        .isEqualTo(2);
    assertThatThrownBy(() -> run(pen.withController(controller(now -> Action.basalUPerH(1))), 1))
        .hasMessageContaining("may only advise");
    assertThatThrownBy(
            () ->
                run(
                    pen.withController(controller(now -> Action.scheduledBasal().withBolusU(1))),
                    1))
        .hasMessageContaining("a bolus");
  }

  @Test
  void theBasalRateFollowsItsScheduleAndIsLoweredAroundExercise() {
    Settings settings =
        Settings.STANDARD
            .with(ExerciseSetting.EXERCISE_BASAL_SCALE, 0.5)
            .with(ExerciseSetting.EXERCISE_LEAD_MIN, 90)
            .with(ExerciseSetting.EXERCISE_TRAIL_MIN, 30)
            .with(ExerciseSetting.EXERCISE_ANNOUNCE_CHANCE, 1);
    DailySchedule dawn =
        new DailySchedule(List.of(new DailySchedule.Step(480, 1), new DailySchedule.Step(180, 2)));
    Arm arm =
        fasting(NOTHING, settings)
            .withExercise(AT_FOUR)
            .withInsulin(new InsulinPlan(null, RapidInsulin.STANDARD, dawn, DailySchedule.FLAT));
    List<Observation> seen = new ArrayList<>();
    Arm watched =
        arm.withController(
            controller(
                now -> {
                  seen.add(now);
                  return Action.scheduledBasal();
                }));
    double usualUPerH = ADULTS.get(0).firstBody().physiology().steadyBasalUPerH();

    for (RunResult result : List.of(run(arm, 2), run(watched, 2))) {
      double[] rates = channel(result, Channel.BASAL_U_PER_H);
      assertThat(
              IntStream.of(0, 179, 180, 479, 480, 869, 870, 1049, 1050, 1620)
                  .mapToDouble(minute -> rates[minute] / usualUPerH))
          .containsExactly(1.0, 1.0, 2.0, 2.0, 1.0, 1.0, 0.5, 0.5, 1.0, 2.0);
      assertThat(result.burden().basalU()).isCloseTo(2 * (24 + 5 - 1.5) * usualUPerH, within(1e-9));
      assertThat(DoubleStream.of(channel(result, Channel.EXERCISE_PCT)).sum())
          .isEqualTo(2 * 60 * 60);
    }
    assertThat(
            seen.stream()
                .filter(now -> now.announcedExercisePct() == 60 && now.minute() < 1440)
                .map(Observation::minute))
        .startsWith(870)
        .endsWith(1045);
    assertThat(seen.get(200 / 5).scheduledBasalUPerH()).hasValue(2 * usualUPerH);
  }

  @Test
  void aScriptsBasalAndExerciseActLikeAnyOther() {
    double usualUPerH = ADULTS.get(0).firstBody().physiology().steadyBasalUPerH();
    Script script =
        new Script(
            List.of(
                new Script.Step(960, 0, 0, 0.5 * usualUPerH, 60),
                new Script.Step(1020, 0, 0, usualUPerH, 0)),
            Map.of());
    double[] scripted = channel(run(fasting(script, Settings.STANDARD), 1), Channel.BG_MGDL);

    assertThat(scripted)
        .isEqualTo(
            channel(
                run(
                    fasting(
                            NOTHING,
                            Settings.STANDARD.with(ExerciseSetting.EXERCISE_BASAL_SCALE, 0.5))
                        .withExercise(AT_FOUR),
                    1),
                Channel.BG_MGDL));
    assertThat(scripted[1020]).isLessThan(scripted[960] - 10);
  }

  @Test
  void revisionHelpsPeopleWithTooLittleInsulinByMeterAndBySensor() {
    List<Subject> many = Trials.subjects(Population.ADULT, 256);
    Settings tooLittle =
        Settings.STANDARD
            .with(RuleSetting.CARB_RATIO_SCALE, 1.4)
            .with(RuleSetting.BASAL_SCALE, 0.7);
    ToDoubleFunction<Treatment> gain =
        treatment ->
            Stream.of(7.0, Setting.OFF)
                .mapToDouble(
                    days ->
                        Distribution.of(
                                Trials.bgMetric(
                                    Trials.simulate(
                                        many,
                                        Trials.freeLiving(
                                            treatment,
                                            tooLittle.with(DosingSetting.DOSE_REVISION_DAYS, days)),
                                        42,
                                        false),
                                    Metric.PCT_70_180))
                            .mean())
                .reduce((revised, fixed) -> revised - fixed)
                .orElseThrow();

    assertThat(gain.applyAsDouble(Treatment.SMBG)).isPositive();
    assertThat(gain.applyAsDouble(Treatment.NONADJUNCTIVE_CGM)).isPositive();
  }
}
