package org.glucotrial.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.device.algorithm.ClosedLoop;
import org.glucotrial.device.pump.ControllerChoice;
import org.glucotrial.person.behaviour.RuleSetting;
import org.glucotrial.person.behaviour.Treatment;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.TherapyMethod;
import org.glucotrial.person.dosing.DailySchedule;
import org.glucotrial.person.dosing.DosingSetting;
import org.glucotrial.person.dosing.InsulinPlan;
import org.glucotrial.person.exercise.ExerciseSlot;
import org.glucotrial.person.meal.Meal;
import org.glucotrial.person.meal.MealSlot;
import org.glucotrial.person.physiology.BodySetting;
import org.glucotrial.person.physiology.LongActingInsulin;
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.person.physiology.PlainEquations;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.RapidInsulin;
import org.glucotrial.person.physiology.SensitivityPattern;
import org.glucotrial.person.physiology.hovorka.HovorkaEquations;
import org.glucotrial.person.physiology.uva.UvaEquations;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Trace.Channel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole runs against the plain equations, fed with what each run's person did. */
class OracleTest {
  private static Stream<Arguments> arms() {
    return Stream.of(PhysiologyModel.UVA_VARIABLE, PhysiologyModel.HOVORKA)
        .flatMap(OracleTest::armsOn);
  }

  private static Stream<Arguments> armsOn(PhysiologyModel body) {
    Arm freeLiving = Trials.freeLiving(body, Treatment.NONADJUNCTIVE_CGM, Settings.STANDARD);
    List<ExerciseSlot> daily = List.of(new ExerciseSlot(480, 1200, 60, 70, 1));
    return Stream.of(
        Arguments.of(
            Population.ADULT,
            Trials.freeLiving(
                body,
                Treatment.SMBG,
                Settings.STANDARD.with(BodySetting.INITIAL_GLUCOSE_MGDL, 400))),
        Arguments.of(
            Population.CHILD,
            Trials.withMeals(
                    Trials.g6WithGaps(
                        ImposedHabits.NONE,
                        Settings.STANDARD.with(BodySetting.INITIAL_GLUCOSE_MGDL, 45)),
                    new MealSlot(420, 420, 40, 0, 1, MealSlot.FASTEST),
                    new MealSlot(720, 720, 60, 0, 1, MealSlot.SLOWEST),
                    new MealSlot(1140, 1140, 50, 0, 1))
                .withPhysiology(body)),
        Arguments.of(
            Population.ADULT,
            Trials.arm(Treatment.NONADJUNCTIVE_CGM, TherapyMethod.DAVIDSON).withPhysiology(body)),
        Arguments.of(Population.ADULT, freeLiving),
        Arguments.of(
            Population.ADULT,
            freeLiving
                .withInsulin(InsulinPlan.injections(LongActingInsulin.GLARGINE_U100))
                .withExercise(daily)),
        Arguments.of(
            Population.CHILD,
            freeLiving
                .withInsulin(
                    new InsulinPlan(
                        LongActingInsulin.DEGLUDEC,
                        RapidInsulin.FASTER,
                        DailySchedule.FLAT,
                        DailySchedule.FLAT))
                .withExercise(daily)),
        Arguments.of(Population.CHILD, Trials.freeLiving(body, Treatment.SMBG, Settings.STANDARD)),
        Arguments.of(
            Population.ADOLESCENT,
            freeLiving.withController(ControllerChoice.of(new ClosedLoop(), Map.of()))));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("arms")
  void theWholeLoopFollowsTheOracle(Population population, Arm arm) {
    List<Run> runs = Trials.runs(Trials.subjects(population, 10), List.of(arm), 3, true);
    List<RunResult> results = MinuteLoop.simulate(runs);
    for (int i = 0; i < runs.size(); i++) {
      DoubleSummaryStatistics errorsMgDl =
          errors(runs.get(i), results.get(i).trace(), oracle -> {});
      assertThat(errorsMgDl.getMax()).isLessThan(1);
      assertThat(errorsMgDl.getAverage()).isLessThan(0.1);
    }
  }

  @Test
  void theTermForADeepLackOfInsulinIsIdleInOrdinaryLife() {
    Arm pumping =
        Trials.freeLiving(PhysiologyModel.HOVORKA, Treatment.NONADJUNCTIVE_CGM, Settings.STANDARD);
    Arm stopped =
        Trials.freeLiving(
            PhysiologyModel.HOVORKA,
            Treatment.NONADJUNCTIVE_CGM,
            Settings.STANDARD.with(RuleSetting.BASAL_SCALE, 0));

    assertThat(shareLackingInsulin(pumping, 40)).isLessThan(0.02);
    assertThat(shareLackingInsulin(stopped, 4)).isGreaterThan(0.1);
  }

  private static double shareLackingInsulin(Arm arm, int adults) {
    List<Run> runs = Trials.runs(Trials.subjects(Population.ADULT, adults), List.of(arm), 2, true);
    List<RunResult> results = MinuteLoop.simulate(runs);
    DoubleSummaryStatistics lacking = new DoubleSummaryStatistics();
    for (int i = 0; i < adults; i++) {
      errors(
          runs.get(i),
          results.get(i).trace(),
          oracle -> lacking.accept(((HovorkaEquations) oracle).lacksInsulin() ? 1 : 0));
    }

    return lacking.getAverage();
  }

  private static DoubleSummaryStatistics errors(
      Run run, Trace trace, Consumer<PlainEquations> eachMinute) {
    Scenario scenario = run.scenario();
    Settings settings = run.arm().settings();
    Scenario.Life life = scenario.life(run.arm());
    Map<Integer, List<Meal>> meals =
        life.days().eaten().stream().collect(Collectors.groupingBy(Meal::startMinute));
    double usualNeed = life.individual().insulinNeed();
    Physiology body = scenario.subject().body(run.arm().physiology().body()).physiology();
    RapidInsulin rapid = run.arm().insulin().rapid();
    PlainEquations oracle =
        run.arm().physiology().equals(PhysiologyModel.HOVORKA)
            ? new HovorkaEquations(body, rapid)
            : new UvaEquations(
                body.atRest(rapid).physiology(),
                PhysiologyModel.UVA_VARIABLE,
                UvaEquations.dormandPrince());
    scenario.subject().initialGlucoseMgDl(settings).ifPresent(oracle::startGlucose);
    if (oracle instanceof UvaEquations uva) {
      uva.startSensitivity(scenario.sensitivity(0, settings));
    }
    oracle.startLiving(usualNeed, life.individual().settings());
    LongActingInsulin longActing = run.arm().insulin().longActing();
    if (longActing != null) {
      int doseMinute = settings.whole(DosingSetting.BASAL_DOSE_TIME);
      double dailyU =
          IntStream.range(0, 3)
              .mapToDouble(day -> trace.get(Channel.LONG_ACTING_U, day * 1440 + doseMinute))
              .max()
              .orElseThrow();
      oracle.startInjections(longActing, dailyU * longActing.relativeShare(), doseMinute);
    }
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    for (int minute = 0; minute < trace.minutes(); minute++) {
      errors.accept(Math.abs(trace.get(Channel.BG_MGDL, minute) - oracle.bgMgDl()));
      assertThat(trace.get(Channel.IG_MGDL, minute)).isCloseTo(oracle.igMgDl(), within(1.0));
      if (oracle instanceof UvaEquations uva) {
        uva.moveSensitivityTowards(
            scenario.sensitivity(SensitivityPattern.periodAt(minute / 60), settings));
      }
      oracle.disturb(
          usualNeed * trace.get(Channel.INSULIN_NEED_FACTOR, minute),
          trace.get(Channel.UNEXPLAINED_FLOW_MG_PER_KG_MIN, minute));
      oracle.setBasal(trace.get(Channel.BASAL_U_PER_H, minute));
      meals
          .getOrDefault(minute, List.of())
          .forEach(meal -> oracle.eat(meal.carbsG(), meal.speed(), meal.tailG()));
      // What is left is a snack before exercise.
      oracle.eat(
          Math.rint(
              trace.get(Channel.CARBS_G, minute)
                  - trace.get(Channel.RESCUE_CARBS_G, minute)
                  - meals.getOrDefault(minute, List.of()).stream()
                      .mapToDouble(Meal::carbsG)
                      .sum()));
      oracle.rescue(trace.get(Channel.RESCUE_CARBS_G, minute));
      if (run.arm().meals().statesSpeeds() && trace.get(Channel.RESCUE_CARBS_G, minute) > 0) {
        oracle.endMealSpeed();
      }
      oracle.bolus(trace.get(Channel.BOLUS_U, minute));
      oracle.injectLongActing(trace.get(Channel.LONG_ACTING_ABSORBED_U, minute));
      oracle.exercise(trace.get(Channel.EXERCISE_PCT, minute));
      oracle.step();
      eachMinute.accept(oracle);
    }
    return errors;
  }
}
