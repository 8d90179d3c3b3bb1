package org.glucotrial.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.glucotrial.api.VirtualRun;
import org.glucotrial.control.Action;
import org.glucotrial.control.Controller;
import org.glucotrial.control.ControllerFactory;
import org.glucotrial.control.Observation;
import org.glucotrial.control.Setup;
import org.glucotrial.control.TextParameter;
import org.glucotrial.device.algorithm.ClosedLoop;
import org.glucotrial.device.algorithm.LowSuspend;
import org.glucotrial.device.algorithm.PredictiveSuspend;
import org.glucotrial.device.gap.PublishedGapModel;
import org.glucotrial.device.pump.ControllerChoice;
import org.glucotrial.device.pump.ControllerFailure;
import org.glucotrial.device.pump.Controllers;
import org.glucotrial.device.pump.KnownController;
import org.glucotrial.device.pump.PumpSetting;
import org.glucotrial.device.sensor.DexcomG6;
import org.glucotrial.device.sensor.IdealSensor;
import org.glucotrial.device.sensor.SensorSetting;
import org.glucotrial.mishap.Mishap;
import org.glucotrial.mishap.MishapSetting;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.numeric.stats.SignTest;
import org.glucotrial.outcome.Metric;
import org.glucotrial.person.behaviour.Cue;
import org.glucotrial.person.behaviour.RuleSetting;
import org.glucotrial.person.behaviour.Script;
import org.glucotrial.person.behaviour.Treatment;
import org.glucotrial.person.cohort.Habits;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.TherapyMethod;
import org.glucotrial.person.dosing.DailySchedule;
import org.glucotrial.person.dosing.DosingSetting;
import org.glucotrial.person.dosing.InsulinPlan;
import org.glucotrial.person.exercise.ExerciseSlot;
import org.glucotrial.person.meal.MealSetting;
import org.glucotrial.person.physiology.ExerciseSetting;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.RapidInsulin;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Trace.Channel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ControllerWiringTest {
  private static final List<Subject> ADULTS = Trials.subjects(Population.ADULT, 4);
  private static final Settings GAPPY = Settings.STANDARD.with(SensorSetting.GAP_RATE_SCALE, 100);

  private static Arm steered(Arm arm, Controller controller) {
    return arm.withController(ControllerChoice.local("test", controller));
  }

  private static Arm fasting(Settings settings) {
    return Trials.scripted(
        new Script(List.of(), Map.of()), PhysiologyModel.UVA_2008, new IdealSensor(), settings);
  }

  private static RunResult run(Arm arm, int days) {
    return MinuteLoop.simulate(
            List.of(new Run(new Scenario(1, ADULTS.get(0), 1, days), arm, true, true)))
        .get(0);
  }

  private static double sum(Trace trace, Channel channel, int from, int to) {
    return IntStream.range(Math.max(0, from), to)
        .mapToDouble(minute -> trace.get(channel, minute))
        .sum();
  }

  @Test
  void aControllerThatKeepsTheScheduleChangesNoBit() {
    Arm arm = Trials.g6WithGaps(ImposedHabits.NONE, GAPPY);
    List<RunResult> without = Trials.simulate(ADULTS, arm, 11, true);
    List<RunResult> with =
        Trials.simulate(ADULTS, steered(arm, now -> Action.scheduledBasal()), 11, true);
    assertThat(Fingerprint.of(with)).isEqualTo(Fingerprint.of(without));
    assertThat(with.get(0).burden()).isEqualTo(without.get(0).burden());
  }

  static List<ControllerFactory> builtIn() {
    return Controllers.BUILT_IN;
  }

  /** The people exercise, revise their doses and lose readings. */
  @ParameterizedTest
  @MethodSource("builtIn")
  void aScaleAndTheSameFlatScheduleGiveTheSameRun(ControllerFactory factory) {
    Settings lively =
        GAPPY
            .with(DosingSetting.DOSE_REVISION_DAYS, 3)
            .with(ExerciseSetting.EXERCISE_SESSIONS_PER_WEEK, 4)
            .with(ExerciseSetting.EXERCISE_BASAL_SCALE, 0.5);
    Function<Arm, Object> fingerprint =
        arm ->
            Fingerprint.of(
                Trials.simulate(
                    ADULTS, arm.withController(ControllerChoice.of(factory, Map.of())), 7, true));
    Function<Double, DailySchedule> flat =
        scale -> new DailySchedule(List.of(new DailySchedule.Step(0, scale)));

    for (double scale : new double[] {0.6, 1.4}) {
      Arm scaled =
          Trials.g6WithGaps(
              ImposedHabits.NONE,
              lively.with(RuleSetting.BASAL_SCALE, scale).with(RuleSetting.CARB_RATIO_SCALE, 1.3));
      Arm scheduled =
          Trials.g6WithGaps(ImposedHabits.NONE, lively)
              .withInsulin(
                  new InsulinPlan(null, RapidInsulin.STANDARD, flat.apply(scale), flat.apply(1.3)));

      assertThat(fingerprint.apply(scheduled)).isEqualTo(fingerprint.apply(scaled));
    }
  }

  @Test
  void theClosedLoopFollowsRevisedDosesAndKeepsItsCeilingInExercise() {
    // So little insulin that both doses go up.
    Settings starved =
        Settings.STANDARD
            .with(RuleSetting.BASAL_SCALE, 0.3)
            .with(MishapSetting.MEAL_BOLUS_SCALE, 0.3)
            .with(DosingSetting.DOSE_REVISION_DAYS, 3)
            .with(DosingSetting.DOSE_REVISION_MARGIN_MGDL, 0)
            .with(ExerciseSetting.EXERCISE_BASAL_SCALE, 0.5)
            .with(PumpSetting.PUMP_BASAL_STEP_U_PER_H, 0);
    Arm arm =
        Trials.g6WithGaps(ImposedHabits.NONE, starved)
            .withExercise(List.of(new ExerciseSlot(900, 900, 30, 20, 1)));
    List<Observation> seen = new ArrayList<>();
    run(
        steered(
            arm,
            now -> {
              seen.add(now);
              return Action.scheduledBasal();
            }),
        4);
    Observation first = seen.get(0);
    Observation revised = seen.get((3 * 1440 + 900) / 5);
    double firstUPerH = first.usualBasalUPerH().orElseThrow();
    Trace closed =
        run(arm.withController(ControllerChoice.of(new ClosedLoop(), Map.of())), 4).trace();
    BiFunction<Integer, Integer, Double> highest =
        (from, to) ->
            IntStream.range(from, to)
                .mapToDouble(minute -> closed.get(Channel.BASAL_U_PER_H, minute) / firstUPerH)
                .max()
                .orElseThrow();

    assertThat(revised.usualBasalUPerH()).hasValueCloseTo(1.1 * firstUPerH, within(1e-12));
    assertThat(revised.scheduledBasalUPerH()).hasValueCloseTo(0.55 * firstUPerH, within(1e-12));
    assertThat(revised.carbRatioGPerU())
        .hasValueCloseTo(first.carbRatioGPerU().orElseThrow() / 1.1, within(1e-12));
    assertThat(highest.apply(0, 3 * 1440)).isCloseTo(3, within(1e-9));
    assertThat(highest.apply(3 * 1440 + 900, 3 * 1440 + 930)).isCloseTo(3.3, within(1e-9));
  }

  @Test
  void anAlertMakesTheWearerLookAndCountsAsAnInterruption() {
    Arm deaf =
        Trials.g6WithGaps(
            new ImposedHabits(
                ImposedHabits.Awareness.NORMAL, Habits.LOW_ALERT_OFF, Habits.HIGH_ALERT_OFF, 0),
            Settings.STANDARD
                .with(MishapSetting.MEAL_BOLUS_SCALE, 0.2)
                .with(MishapSetting.ALERT_DELAY_MIN, 3));
    RunResult quiet = run(steered(deaf, now -> Action.scheduledBasal()), 3);
    RunResult alerted =
        run(
            steered(
                deaf,
                now ->
                    now.minuteOfDay() % 60 == 0
                        ? Action.scheduledBasal().withAlert()
                        : Action.scheduledBasal()),
            3);
    assertThat(alerted.burden().advices()).isEqualTo(72);
    assertThat(alerted.decisions())
        .anyMatch(
            own ->
                own.cue() == Cue.CONTROLLER_ALERT
                    && own.minute() % 60 == 3
                    && own.steps().toString().contains("bolus"));
    assertThat(alerted.burden().bolusU()).isGreaterThan(quiet.burden().bolusU());
  }

  @Test
  void itIsToldTheSubjectTheSchedulesItsTextsAndASeedThatArmsShare() {
    TextParameter mode = TextParameter.of("mode", "soft", "soft", "firm");
    List<Setup> told = new ArrayList<>();
    KnownController known =
        KnownController.local(
            new ControllerFactory() {
              @Override
              public String name() {
                return "mine";
              }

              @Override
              public List<TextParameter> textParameters() {
                return List.of(mode);
              }

              @Override
              public Controller start(Setup setup) {
                told.add(setup);
                return now -> Action.scheduledBasal();
              }
            });
    DailySchedule dawn =
        new DailySchedule(
            List.of(new DailySchedule.Step(240, 1.5), new DailySchedule.Step(600, 0.5)));
    Arm arm = Trials.g6WithGaps(ImposedHabits.NONE, Settings.STANDARD);
    Arm firm =
        arm.withInsulin(new InsulinPlan(null, RapidInsulin.STANDARD, dawn, DailySchedule.FLAT))
            .withController(known.with(Map.of("mode", "firm")));
    Scenario first = new Scenario(1, ADULTS.get(0), 1, 7);
    RunResult usual =
        MinuteLoop.simulate(
                List.of(
                    new Run(first, arm.withController(known.with(Map.of())), false),
                    new Run(first, firm, false),
                    new Run(new Scenario(1, ADULTS.get(0), 2, 7), firm, false)))
            .get(0);

    assertThat(told).extracting(setup -> setup.get(mode)).containsExactly("soft", "firm", "firm");
    Setup setup = told.get(1);
    double basal = setup.basalUPerH();
    assertThat(setup.basalScheduleUPerH())
        .containsExactly(
            Map.entry(0, 0.5 * basal), Map.entry(240, 1.5 * basal), Map.entry(600, 0.5 * basal));
    assertThat(setup.carbRatioScheduleGPerU())
        .containsExactly(Map.entry(0, setup.carbRatioGPerU()));
    assertThat(setup.subject()).isEqualTo(ADULTS.get(0).id());
    assertThat(setup.weightKg()).isEqualTo(ADULTS.get(0).weightKg());
    assertThat(setup.totalDailyInsulinU())
        .isCloseTo(BurdenMetric.INSULIN_U_PER_DAY.of(usual.burden(), 7), withinPercentage(25));
    assertThat(setup.seed()).isEqualTo(told.get(0).seed()).isNotEqualTo(told.get(2).seed());
    assertThatThrownBy(() -> known.with(Map.of("mode", "hard"))).hasMessageContaining("mode");
  }

  @Test
  void itSeesWhatTheTraceRecordsAndNothingElse() {
    List<Observation> seen = new ArrayList<>();
    Settings exactCounting =
        GAPPY.with(MealSetting.COUNTING_ERROR_LIMIT_PCT, 0).with(MishapSetting.SNACKS_PER_DAY, 2);
    RunResult run =
        run(
            steered(
                Trials.g6WithGaps(ImposedHabits.NONE, exactCounting),
                now -> {
                  seen.add(now);
                  return Action.basalUPerH(now.minuteOfDay() < 600 ? 0.5 : 1.25)
                      .withBolusU(now.minute() == 300 ? 1 : 0);
                }),
            3);
    Trace trace = run.trace();

    assertThat(seen)
        .extracting(Observation::minute)
        .containsExactlyElementsOf(IntStream.range(0, 864).mapToObj(i -> 5 * i).toList());
    assertThat(seen.stream().skip(24).filter(now -> now.readingMgDl().isEmpty())).isNotEmpty();
    for (Observation now : seen.subList(4, seen.size())) {
      int m = now.minute();
      Function<Integer, Double> ago = minutes -> trace.get(Channel.CGM_MGDL, m - minutes);
      assertThat((Double) now.readingMgDl().orElse(Double.NaN)).isEqualTo(ago.apply(0));
      assertThat(now.trendMgDlPerMin().orElse(Double.NaN))
          .isCloseTo(
              (3 * ago.apply(0) + ago.apply(5) - ago.apply(10) - 3 * ago.apply(15)) / 50,
              within(1e-9));
      assertThat(now.deliveredBasalU())
          .isCloseTo(sum(trace, Channel.BASAL_U_PER_H, m - 5, m) / 60, within(1e-9));
      double ownU = (m == 305 ? 1 : 0) - (m == 300 ? 1 : 0);
      assertThat(now.deliveredBolusU())
          .isCloseTo(sum(trace, Channel.BOLUS_U, m - 4, m + 1) + ownU, within(1e-9));
    }
    double snacksG = run.mishaps().stream().mapToDouble(Mishap::carbsG).sum();
    assertThat(snacksG).isPositive();
    assertThat(seen.stream().mapToDouble(Observation::announcedCarbsG).sum())
        .isCloseTo(run.burden().mealCarbsG() - snacksG, within(1e-6));
    assertThat(run.burden().basalU()).isCloseTo(3 * (0.5 * 10 + 1.25 * 14), within(1e-9));
  }

  @Test
  void itsInsulinActsLikeAnyOther() {
    Settings fine = Settings.STANDARD.with(PumpSetting.PUMP_BASAL_STEP_U_PER_H, 0);
    Arm viaController =
        steered(
            fasting(fine),
            now ->
                Action.basalUPerH(0.5 * ADULTS.get(0).firstBody().physiology().steadyBasalUPerH())
                    .withBolusU(now.minute() == 60 ? 2 : 0)
                    .withAdvisedCarbsG(now.minute() == 90 ? 30 : 0));
    Arm viaScript =
        Trials.scripted(
            new Script(List.of(new Script.Step(60, 0, 2), new Script.Step(90, 30, 0)), Map.of()),
            PhysiologyModel.UVA_2008,
            new IdealSensor(),
            fine.with(RuleSetting.BASAL_SCALE, 0.5));
    assertThat(Fingerprint.of(List.of(run(viaController, 1))))
        .isEqualTo(Fingerprint.of(List.of(run(viaScript, 1))));
  }

  @ParameterizedTest
  @CsvSource({
    "1.049, 0.15, 7, 1.025, 0.15, 7, 0",
    "99, 99, 999, 15, 25, 100, 1",
    "-1, -1, -1, 0, 0, 0, 1",
    "0.024, 0.049, 0, 0, 0, 0, 0"
  })
  void thePumpHoldsItToLimitsAndIncrements(
      double basal,
      double bolus,
      double carbs,
      double basalGiven,
      double bolusGiven,
      double carbsGiven,
      int cut) {
    RunResult run =
        run(
            steered(
                fasting(Settings.STANDARD),
                now ->
                    now.minute() == 0
                        ? Action.basalUPerH(basal).withBolusU(bolus).withAdvisedCarbsG(carbs)
                        : Action.scheduledBasal()),
            1);
    assertThat(
            new double[] {
              run.trace().get(Channel.BASAL_U_PER_H, 4),
              run.burden().bolusU(),
              run.burden().rescueCarbsG()
            })
        .containsExactly(new double[] {basalGiven, bolusGiven, carbsGiven}, within(1e-12));
    assertThat(run.trace().get(Channel.BASAL_U_PER_H, 5))
        .isEqualTo(ADULTS.get(0).firstBody().physiology().steadyBasalUPerH());
    assertThat(run.pump().cutCommands()).isEqualTo(cut);
    assertThat(run.pump().suspendedMin()).isEqualTo(basalGiven == 0 ? 5 : 0);
  }

  @Test
  void adviceIsAnsweredLikeAnAlertAndThenAnnounced() {
    Settings slow =
        Settings.STANDARD
            .with(MishapSetting.ALERT_DELAY_MIN, 7)
            .with(MishapSetting.DELAY_SPREAD, 0)
            .with(MishapSetting.ALERT_SLEEP_THROUGH_CHANCE, 1);
    Map<Integer, Double> announced = new HashMap<>();
    RunResult run =
        run(
            steered(
                Trials.g6WithGaps(ImposedHabits.NONE, slow),
                now -> {
                  announced.put(now.minute(), now.announcedCarbsG());
                  return Action.scheduledBasal()
                      .withAdvisedCarbsG(now.minute() == 60 || now.minute() == 600 ? 11 : 0);
                }),
            1);
    assertThat(sum(run.trace(), Channel.CARBS_G, 0, 300)).isZero();
    assertThat(run.trace().get(Channel.CARBS_G, 607)).isEqualTo(11);
    assertThat(announced).containsEntry(605, 0.0).containsEntry(610, 11.0);
    assertThat(
            run.decisions().stream()
                .filter(d -> d.cue() == Cue.ADVICE)
                .map(d -> d.minute() + " " + d.steps()))
        .containsExactly(
            "60 [slept through it]", "600 [not answered yet]", "607 [treated with 11 g]");
  }

  @Test
  void aFaultNamesItsMinuteAndItsLane() {
    Map<String, Controller> faults =
        Map.of(
            "it returned a basal rate of NaN", now -> Action.basalUPerH(Double.NaN),
            "it returned a bolus of Infinity",
                now -> Action.scheduledBasal().withBolusU(Double.POSITIVE_INFINITY),
            "it returned advice of NaN",
                now -> Action.scheduledBasal().withAdvisedCarbsG(Double.NaN),
            "it returned null", now -> null,
            "it threw java.lang.Error: not written yet",
                now -> {
                  throw new Error("not written yet");
                },
            "it threw java.lang.AssertionError: two lines (ControllerWiringTest.java, line",
                now -> {
                  throw new AssertionError("two\nlines");
                });
    Arm sound = fasting(Settings.STANDARD);
    faults.forEach(
        (message, fault) -> {
          Arm faulty =
              steered(
                  sound, now -> now.minute() < 1565 ? Action.scheduledBasal() : fault.decide(now));
          assertThatThrownBy(
                  () ->
                      MinuteLoop.simulate(
                          Trials.runs(ADULTS.subList(0, 1), List.of(sound, faulty), 2, false)))
              .hasMessageContainingAll("at minute 1565 (day 2, 02:05)", message)
              .isInstanceOfSatisfying(
                  ControllerFailure.class, failure -> assertThat(failure.lane()).isEqualTo(1));
        });
  }

  @Test
  void theLibraryTakesAControllerAndChecksItsParameters() {
    VirtualRun adult = VirtualRun.of("adult", 1, 1).days(2).treatment("nonadjunctive-cgm");
    assertThat(
            adult
                .controller(new ClosedLoop(), Map.of("target-mgdl", 100.0))
                .simulate()
                .metric("mean_mgdl"))
        .isLessThan(
            adult
                .controller(new ClosedLoop(), Map.of("target-mgdl", 180.0))
                .simulate()
                .metric("mean_mgdl"));
    assertThatThrownBy(() -> adult.controller(new ClosedLoop(), Map.of("target", 100.0)))
        .hasMessageContaining("target-mgdl");
  }

  /** Seed 1 was not used in choosing the defaults. */
  @ParameterizedTest
  @EnumSource(Population.class)
  void theBuiltInDefaultsHelpEveryAgeGroup(Population population) {
    List<Subject> subjects = Trials.subjects(population, 64);
    Arm open =
        Trials.arm(
            Treatment.NONADJUNCTIVE_CGM,
            population == Population.ADULT ? TherapyMethod.DAVIDSON : TherapyMethod.TITRATED,
            DexcomG6.MODEL,
            PublishedGapModel.MODEL_4.model(),
            ImposedHabits.NONE,
            Settings.STANDARD);
    List<RunResult> baseline = Trials.simulate(subjects, open, 10, false);
    Function<ControllerFactory, List<RunResult>> under =
        factory ->
            Trials.simulate(
                subjects, open.withController(ControllerChoice.of(factory, Map.of())), 10, false);
    BiFunction<List<RunResult>, Metric, Distribution> change =
        (results, metric) -> {
          double[] after = Trials.bgMetric(results, metric);
          double[] before = Trials.bgMetric(baseline, metric);
          return Distribution.of(
              IntStream.range(0, after.length).mapToDouble(i -> after[i] - before[i]).toArray());
        };
    List<RunResult> closed = under.apply(new ClosedLoop());

    assertThat(change.apply(under.apply(new LowSuspend()), Metric.PCT_BELOW_70).mean())
        .isNegative();
    assertThat(
            SignTest.of(change.apply(under.apply(new PredictiveSuspend()), Metric.PCT_BELOW_70))
                .lessP())
        .isLessThan(0.001);
    assertThat(SignTest.of(change.apply(closed, Metric.PCT_70_180)).greaterP()).isLessThan(0.001);
    assertThat(change.apply(closed, Metric.PCT_BELOW_54).mean()).isNegative();
  }
}
