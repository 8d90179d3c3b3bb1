package org.glucotrial.person.physiology.uva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.glucotrial.Sampling;
import org.glucotrial.numeric.random.RandomStream;
import org.glucotrial.numeric.simd.Simd;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.physiology.BodyBatch;
import org.glucotrial.person.physiology.BodyStart;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.RapidInsulin;
import org.glucotrial.person.physiology.SensitivityPattern;
import org.glucotrial.person.physiology.WatchedBodies;
import org.glucotrial.setting.Clock;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KernelTest {
  /** What goes into a body in one minute. */
  private record Input(double carbsG, double bolusU, double basalUPerH, double sensitivity) {}

  /** Two rough days: miscounted meals, snacks on a full stomach, suspended and doubled basal. */
  private static List<Input> roughDays(Subject subject) {
    RandomStream random = Sampling.random(subject.id());
    List<Input> inputs = new ArrayList<>();
    double sensitivity = 1;
    double basalScale = 1;
    for (int minute = 0; minute < 2 * Clock.MINUTES_PER_DAY; minute++) {
      double mealG = minute % 420 == 30 ? subject.mealScale() * (20 + 100 * random.uniform()) : 0;
      double snackG = random.uniform() < 0.002 ? 15 : 0;
      sensitivity = minute % 400 == 399 ? 0.3 + random.uniform() : sensitivity;
      basalScale = minute % 45 == 0 ? random.wholeBetween(0, 2) : basalScale;
      inputs.add(
          new Input(
              mealG + snackG,
              mealG * (0.5 + random.uniform()) / subject.firstBody().carbRatioGPerU(),
              basalScale * subject.firstBody().physiology().steadyBasalUPerH(),
              sensitivity));
    }
    return inputs;
  }

  private static BodyStart start(Subject subject, double sensitivity) {
    return new BodyStart(
        subject.firstBody().physiology().atRest(RapidInsulin.STANDARD),
        Settings.STANDARD,
        1,
        OptionalDouble.empty(),
        OptionalDouble.of(sensitivity),
        false,
        null);
  }

  private static void feed(BodyBatch bodies, int lane, Input input) {
    bodies.eat(lane, input.carbsG());
    bodies.bolus(lane, input.bolusU());
    bodies.setBasal(lane, input.basalUPerH());
    bodies.moveSensitivityTowards(lane, input.sensitivity());
  }

  private static void assertFollowsOracle(
      Subject subject, List<Input> inputs, FirstOrderIntegrator integrator) {
    WatchedBodies watched = new WatchedBodies(List.of(start(subject, 1)));
    BodyBatch kernel = watched.bodies;
    UvaEquations oracle =
        new UvaEquations(
            subject.firstBody().physiology(), PhysiologyModel.UVA_VARIABLE, integrator);
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    DoubleSummaryStatistics insulinErrors = new DoubleSummaryStatistics();
    for (Input input : inputs) {
      feed(kernel, 0, input);
      oracle.eat(input.carbsG());
      oracle.bolus(input.bolusU());
      oracle.setBasal(input.basalUPerH());
      oracle.moveSensitivityTowards(input.sensitivity());
      watched.step();
      oracle.step();
      insulinErrors.accept(
          Math.abs(kernel.plasmaInsulinPmolPerL(0) / oracle.plasmaInsulinPmolPerL() - 1));
      errors.accept(Math.abs(kernel.bgMgDl(0) - oracle.bgMgDl()));
      errors.accept(Math.abs(watched.ig.mgDl(0) - oracle.igMgDl()));
    }
    assertThat(errors.getMax()).as(subject.id()).isLessThan(1);
    assertThat(errors.getAverage()).as(subject.id()).isLessThan(0.1);
    assertThat(insulinErrors.getMax()).as(subject.id()).isLessThan(1e-3);
  }

  @ParameterizedTest
  @EnumSource(Population.class)
  void followsDormandPrinceOnDrawnSubjects(Population population) {
    Trials.subjects(population, 100).parallelStream()
        .forEach(
            subject ->
                assertFollowsOracle(subject, roughDays(subject), UvaEquations.dormandPrince()));
  }

  @Test
  void followsPlainRungeKutta() {
    Trials.subjects(Population.ADULT, 10)
        .forEach(
            subject ->
                assertFollowsOracle(subject, roughDays(subject), UvaEquations.rungeKutta(8)));
  }

  @Test
  void followsTheOracleThroughAnOverdoseThatMakesUptakeStiff() {
    for (Subject subject : Trials.subjects(Population.ADULT, 10)) {
      double basalUPerH = subject.firstBody().physiology().steadyBasalUPerH();
      List<Input> inputs =
          new ArrayList<>(Collections.nCopies(600, new Input(0, 0, basalUPerH, 1)));
      inputs.set(0, new Input(200, 150, basalUPerH, 1));
      assertFollowsOracle(subject, inputs, UvaEquations.dormandPrince());
    }
  }

  @Test
  void vectorAndScalarStagesGiveTheSameBits() {
    assertThat(Simd.VECTORISED).isTrue();
    List<Subject> subjects = Trials.subjects(Population.CHILD, 61);
    List<List<Input>> inputs = subjects.stream().map(KernelTest::roughDays).toList();
    List<BodyStart> starts = subjects.stream().map(subject -> start(subject, 0.8)).toList();
    List<BodyBatch> both =
        List.of(new UvaModel().start(starts), new UvaBatch(starts, new ScalarUvaStages()));
    both.forEach(bodies -> bodies.bolus(3, 80));
    for (int minute = 0; minute < inputs.get(0).size(); minute++) {
      List<float[]> seen = new ArrayList<>();
      for (BodyBatch bodies : both) {
        for (int lane = 0; lane < starts.size(); lane++) {
          feed(bodies, lane, inputs.get(lane).get(minute));
        }
        float[] bgMgDl = new float[BodyBatch.MAX_LANES];
        bodies.step(bgMgDl, 0);
        seen.add(Arrays.copyOf(bgMgDl, starts.size()));
      }
      assertThat(seen.get(0)).isEqualTo(seen.get(1));
    }
  }

  @Test
  void aSensorLagOfFiveMinutesTrailsASteadyRiseByFiveMinutes() {
    WatchedBodies watched =
        new WatchedBodies(List.of(start(Trials.subjects(Population.ADULT, 1).get(0), 1)));
    BodyBatch body = watched.bodies;
    watched.ig.setRate(0, 1 / 5.0);
    body.setBasal(0, 0);
    float[] bg = new float[300];
    for (int minute = 0; minute < bg.length; minute++) {
      watched.step();
      bg[minute] = body.bgMgDl(0);
    }
    float fiveMinutesRise = bg[299] - bg[294];
    assertThat(fiveMinutesRise).isGreaterThan(0.3f);
    assertThat(watched.ig.mgDl(0)).isCloseTo(bg[294], within(0.02f * fiveMinutesRise));
  }

  @Test
  void sensitivityPeriodsSwitchAtFourElevenAndSeventeen() {
    assertThat(IntStream.of(0, 3, 4, 10, 11, 16, 17, 27, 28).map(SensitivityPattern::periodAt))
        .containsExactly(0, 0, 1, 1, 2, 2, 3, 3, 4);
    assertThat(
            IntStream.range(0, 4)
                .mapToDouble(period -> SensitivityPattern.LHL.level(period, 0, Settings.STANDARD)))
        .containsExactly(0.6, 0.6, 1.0, 0.6);
    assertThat(SensitivityPattern.HLL.level(1, 1, Settings.STANDARD)).isEqualTo(1.2);
    assertThat(SensitivityPattern.HLL.level(1, -5, Settings.STANDARD)).isEqualTo(0.2);
  }
}
