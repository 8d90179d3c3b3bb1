package org.glucotrial.person.physiology.hovorka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.DELAY;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.F01;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.GB;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.KR;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.LACK;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.UMAX;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.glucotrial.method.lifestylefit.Bench;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.person.physiology.BodyBatch;
import org.glucotrial.person.physiology.BodyStart;
import org.glucotrial.person.physiology.ImpossibleSubjectException;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.RapidInsulin;
import org.glucotrial.person.physiology.WatchedBodies;
import org.glucotrial.simulation.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class HovorkaKernelTest {
  private static final int[] MINUTES = {30, 60, 120, 180, 240, 360, 480};

  /** The subject of Hovorka et al. 2004, with none of our additions. */
  private static Map<HovorkaParameter, Double> nominal() {
    double[] values = {
      16.1, 9.7, 0.066, 0.006, 0.06, 0.03, 51.2e-4, 8.2e-4, 520e-4, 0.138, 0.12, 0.16, 55, 40
    };
    Map<HovorkaParameter, Double> given =
        new EnumMap<>(Map.of(UMAX, UMAX.max(), GB, 100.0, DELAY, 0.0, KR, 0.003, LACK, 0.0));
    IntStream.range(0, values.length)
        .forEach(i -> given.put(HovorkaParameter.values()[i], values[i]));
    return given;
  }

  private static List<HovorkaPhysiology> drawn(Population population, int count) {
    return Trials.subjects(population, count).stream()
        .map(subject -> (HovorkaPhysiology) subject.body(new HovorkaModel()).physiology())
        .toList();
  }

  @Test
  void theNominalSubjectRestsOnItsKnownBasalRate() {
    assertThat(HovorkaPhysiology.of(nominal(), 75).steadyBasalUPerH())
        .isCloseTo(0.420231, within(2e-5));
  }

  /**
   * The first row is LoopInsighT1's result (commit 9a60920); the rest are of another integrator.
   */
  @ParameterizedTest
  @CsvSource({
    "0, 1, true, 97.971 87.810 65.208 59.106 62.269 73.522 80.076",
    "50, 2, true, 132.098 168.794 158.468 126.433 107.127 94.889 94.232",
    "50, 0, true, 136.613 199.887 265.557 270.665 254.802 217.754 190.720",
    "0, 0, false, 100.110 101.547 113.846 139.730 175.525 247.853 303.350"
  })
  void kernelAndOracleGiveTheReferenceTraces(
      double carbsG, double bolusU, boolean pumping, String expectedMgDl) {
    HovorkaPhysiology body = HovorkaPhysiology.of(nominal(), 75);
    WatchedBodies kernel = new WatchedBodies(List.of(BodyStart.plain(body)));
    HovorkaEquations oracle = new HovorkaEquations(body, RapidInsulin.STANDARD);
    kernel.bodies.eat(0, carbsG);
    oracle.eat(carbsG);
    kernel.bodies.bolus(0, bolusU);
    oracle.bolus(bolusU);
    if (!pumping) {
      kernel.bodies.setBasal(0, 0);
      oracle.setBasal(0);
    }
    String[] expected = expectedMgDl.split(" ", -1);
    for (int minute = 1, next = 0; next < MINUTES.length; minute++) {
      kernel.step();
      oracle.step();
      if (minute == MINUTES[next]) {
        double mgDl = Double.parseDouble(expected[next++]);
        assertThat(oracle.bgMgDl()).as("oracle at %d", minute).isCloseTo(mgDl, within(0.01));
        assertThat((double) kernel.bodies.bgMgDl(0))
            .as("kernel at %d", minute)
            .isCloseTo(mgDl, within(0.1));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBodyAtRestStaysThere(Population population) {
    List<HovorkaPhysiology> bodies = drawn(population, 40);
    WatchedBodies kernel = new WatchedBodies(bodies.stream().map(BodyStart::plain).toList());
    IntStream.range(0, 10 * 1440).forEach(minute -> kernel.step());
    for (int lane = 0; lane < bodies.size(); lane++) {
      assertThat(kernel.bodies.bgMgDl(lane)).isCloseTo(120, within(0.05f));
    }
  }

  /** A day without insulin, a feast, and then ten times a large bolus. */
  @ParameterizedTest
  @EnumSource
  void extremesFollowTheOracleWithTheSameBitsInScalarCode(Population population) {
    List<HovorkaPhysiology> bodies = drawn(population, 19);
    List<BodyStart> starts = bodies.stream().map(BodyStart::plain).toList();
    List<BodyBatch> kernels =
        List.of(
            new HovorkaBatch(starts, HovorkaBatch.FASTEST),
            new HovorkaBatch(starts, new ScalarHovorkaStages()));
    List<HovorkaEquations> oracles =
        bodies.stream().map(body -> new HovorkaEquations(body, RapidInsulin.STANDARD)).toList();
    float[] row = new float[BodyBatch.MAX_LANES];
    for (int minute = 0; minute < 2 * 1440; minute++) {
      double carbsG = minute == 900 ? 300 : 0;
      for (int lane = 0; lane < bodies.size(); lane++) {
        double bolusU = minute == 1440 ? 1.5 * bodies.get(lane).weightKg() : 0;
        for (BodyBatch kernel : kernels) {
          kernel.setBasal(lane, 0);
          kernel.eat(lane, carbsG);
          kernel.bolus(lane, bolusU);
        }
        HovorkaEquations oracle = oracles.get(lane);

        assertThat(kernels.get(0).bgMgDl(lane))
            .isEqualTo(kernels.get(1).bgMgDl(lane))
            .isCloseTo((float) oracle.bgMgDl(), within(1f));
        oracle.setBasal(0);
        oracle.eat(carbsG);
        oracle.bolus(bolusU);
        oracle.step();
      }
      kernels.forEach(kernel -> kernel.step(row, 0));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aThousandBolusesLeaveNothingBehind(RapidInsulin insulin) {
    WatchedBodies kernel =
        new WatchedBodies(
            List.of(BodyStart.plain(HovorkaPhysiology.of(nominal(), 75).atRest(insulin))));
    double restingPmolPerL = kernel.bodies.plasmaInsulinPmolPerL(0);
    for (int minute = 0; minute < 20_000; minute++) {
      kernel.bodies.bolus(0, minute < 10_000 && minute % 10 == 0 ? 10 : 0);
      kernel.step();
    }
    assertThat(kernel.bodies.plasmaInsulinPmolPerL(0)).isCloseTo(restingPmolPerL, within(0.005));
  }

  @Test
  void theFasterInsulinHasItsPublishedTimes() {
    List<HovorkaPhysiology> adults = drawn(Population.ADULT, 400);
    BiFunction<RapidInsulin, Integer, Double> median =
        (insulin, which) ->
            Distribution.of(
                    adults.stream()
                        .mapToDouble(
                            body ->
                                Bench.halfPeakMinutes(
                                    Bench.plasmaInsulin(body.atRest(insulin), 10))[which])
                        .toArray())
                .median();

    assertThat(median.apply(RapidInsulin.FASTER, 0)).isCloseTo(19, within(1.0));
    assertThat(median.apply(RapidInsulin.STANDARD, 1) - median.apply(RapidInsulin.FASTER, 1))
        .isBetween(12.0, 14.0);
  }

  @Test
  void aBodyThatNoBasalRateHoldsIsRefused() {
    Map<HovorkaParameter, Double> given = nominal();
    given.put(F01, 17.0);
    assertThatThrownBy(() -> HovorkaPhysiology.of(given, 75))
        .isInstanceOf(ImpossibleSubjectException.class)
        .hasMessageContaining("EGP0 must exceed F01");
  }
}
