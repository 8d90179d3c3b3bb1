package org.glucotrial.method.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.Outside;
import org.glucotrial.numeric.stats.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssessmentTest {
  private static Pair pair(double referenceMgDl, double deviceMgDl) {
    return new Pair("", 0, referenceMgDl, deviceMgDl);
  }

  private static List<Pair> repeated(int count, Pair pair) {
    return Collections.nCopies(count, pair);
  }

  private static List<Pair> joined(List<Pair> first, List<Pair> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static double value(List<Estimate> estimates, String metric) {
    return estimates.stream()
        .filter(e -> e.metric().equals(metric))
        .findFirst()
        .orElseThrow()
        .value();
  }

  @ParameterizedTest
  @CsvSource({
    "100,120,A,A",
    "100,121,B,A",
    "100,127,B,B",
    "40,70,A,B",
    "40,71,D,C",
    "30,50,A,A",
    "30,51,A,B",
    "50,170,D,D",
    "60,73,D,A",
    "50,180,E,D",
    "20,300,E,E",
    "100,210,C,C",
    "170,56,C,C",
    "170,57,B,C",
    "180,70,E,C",
    "240,180,D,B",
    "239,180,B,B",
    "170,145,A,A",
    "170,144,A,B",
    "250,40,E,C",
    "251,40,E,D",
    "50,10,A,A",
    "51,10,A,B",
    "700,600,A,A",
    "700,570,A,B"
  })
  void gridsPlacePairsOnEitherSideOfTheirLines(
      double reference, double device, GridZone clarke, GridZone parkes) {
    assertThat(ClarkeGrid.zone(pair(reference, device))).isEqualTo(clarke);
    assertThat(ParkesGrid.zone(pair(reference, device))).isEqualTo(parkes);
  }

  @Test
  void zonesAgreeWithTheRPackageEgaBarPairsOnALine() throws IOException {
    List<Pair> pairs =
        Outside.table("paired/grid-pairs.csv").stream()
            .map(
                row ->
                    pair(
                        Double.parseDouble(row.getOrDefault("\"ref\"", "")),
                        Double.parseDouble(row.getOrDefault("\"test\"", ""))))
            .toList();
    long[] clarke = {3652, 1171, 53, 180, 16};
    long[] parkes = {3906, 951, 165, 48, 2};
    for (GridZone zone : GridZone.values()) {
      assertThat(pairs.stream().filter(pair -> ClarkeGrid.zone(pair) == zone).count())
          .as("Clarke " + zone)
          .isCloseTo(clarke[zone.ordinal()], within(20L));
      assertThat(pairs.stream().filter(pair -> ParkesGrid.zone(pair) == zone).count())
          .as("Parkes " + zone)
          .isCloseTo(parkes[zone.ordinal()], within(20L));
    }
  }

  @ParameterizedTest
  @CsvSource({"10.1,1000,10,1.3766", "12,300,5,1.1927", "16,5000,15,1.9079"})
  void mriFollowsEquations11To17(double mardPct, int pairs, double errorPct, double mriPct) {
    MardReliability reliability = MardReliability.published(mardPct, errorPct).orElseThrow();
    assertThat(reliability.mriPct(pairs)).isCloseTo(mriPct, within(5e-5));
    assertThat(reliability.pairsNeeded(reliability.mriPct(pairs) + 1e-7)).isEqualTo(pairs);
    assertThat(reliability.pairsNeeded(reliability.offsetPct())).isNaN();
    assertThat(
            MardReliability.publishedForMeasured(mardPct + reliability.offsetPct() - 1e-9, errorPct)
                .orElseThrow()
                .mriPct(pairs))
        .isCloseTo(mriPct, within(5e-5));
  }

  @Test
  void outsideTheFormulasRangeMriIsSimulated() {
    assertThat(MardReliability.published(9.99, 5)).isEmpty();
    assertThat(MardReliability.published(16.01, 5)).isEmpty();
    // ARDs spread evenly from 0 to 10% have an SD of 10 / sqrt(12).
    List<Estimate> study =
        Assessment.ofStudy(
            IntStream.range(0, 400).mapToObj(i -> pair(100, 100 + i / 40.0)).toList(), 0);
    assertThat(value(study, "mri_by_formula")).isZero();
    assertThat(value(study, "mri_pct"))
        .isCloseTo(1.96 * 10 / Math.sqrt(12 * 400), withinPercentage(10));
  }

  @Test
  void wmardMatchesSciPysKernelDensity() {
    // np.average(ard, weights=lognorm.pdf(r) * (r <= 450) / gaussian_kde(r, 10 / r.std(ddof=1))(r))
    double[] references =
        IntStream.range(0, 400).mapToDouble(i -> 40.013 + i * i / 330.0).toArray();
    double[] devices =
        IntStream.range(0, 400).mapToDouble(i -> references[i] + 10 * Math.sin(i) + 3).toArray();
    assertThat(WeightedMard.pct(references, devices)).isCloseTo(5.239443, within(1e-4));
  }

  @Test
  void eachCoverageRuleCanFailAlone() {
    Function<DoublePredicate, List<String>> without =
        dropped ->
            Coverage.of(
                    IntStream.rangeClosed(40, 400)
                        .asDoubleStream()
                        .filter(dropped.negate())
                        .toArray())
                .shortfalls();
    assertThat(without.apply(r -> (r > 100 && r < 110) || (r > 300 && r < 320))).isEmpty();
    assertThat(without.apply(r -> r > 100 && r < 111))
        .singleElement()
        .asString()
        .contains("between 70 and 200");
    assertThat(without.apply(r -> r > 300 && r < 321))
        .singleElement()
        .asString()
        .contains("between 200 and 350");
    assertThat(without.apply(r -> r < 67))
        .singleElement()
        .asString()
        .contains("3 of 334 references are under 70");
    assertThat(without.apply(r -> r > 351))
        .singleElement()
        .asString()
        .contains("1 of 312 references are over 350");
  }

  @Test
  void morePairsFromTheSameSensorsDoNotNarrowTheInterval() {
    for (int each : new int[] {1, 500}) {
      List<Pair> pairs =
          IntStream.of(2, 4, 9, 5)
              .boxed()
              .flatMap(ard -> repeated(each, new Pair("s" + ard, 1, 100, 100 + ard)).stream())
              .toList();
      Interval interval = new SensorTotals(pairs, Pair::ardPct).interval();
      // scipy.stats.t.interval of the four sensors' MARDs.
      assertThat(interval.low()).isCloseTo(0.315566, within(1e-6));
      assertThat(interval.high()).isCloseTo(9.684434, within(1e-6));
    }
    assertThat(
            new SensorTotals(repeated(9, new Pair("s", 1, 100, 105)), Pair::ardPct)
                .interval()
                .low())
        .isNaN();
  }

  @Test
  void lowerBoundsAreWilsonsAndFallWhenMissesShareASensor() {
    // scipy.stats.binomtest(k, 100, alternative="greater").proportion_ci(0.95, "wilsoncc")
    assertThat(
            Agreement.overall(
                    joined(repeated(90, pair(100, 100)), repeated(10, pair(100, 150))), 20)
                .lowerBoundPct())
        .isCloseTo(83.376325, within(1e-6));
    assertThat(Agreement.overall(repeated(100, pair(100, 100)), 20).lowerBoundPct())
        .isCloseTo(96.460848, within(1e-6));
    List<Pair> oneBadSensor =
        IntStream.range(0, 100)
            .mapToObj(i -> new Pair("s" + i / 10, 1, 100, i < 10 ? 150 : 100))
            .toList();
    assertThat(Agreement.overall(oneBadSensor, 20).lowerBoundPct()).isLessThan(70);
  }

  private static Criterion.Verdict verdict(AccuracyStandard standard, List<Pair> pairs) {
    return Criterion.Verdict.ofAll(
        standard.judge(
            pairs, List.of(), List.of(new GlucoseRates(3, 3), new GlucoseRates(-3, -3))));
  }

  @Test
  void icgmNeedsEnoughPairsInEveryRangeAndNoOppositeReading() {
    List<Pair> exact =
        IntStream.range(0, 3000).mapToObj(i -> pair(40 + i / 15.0, 40 + i / 15.0)).toList();
    assertThat(verdict(AccuracyStandard.ICGM, exact)).isEqualTo(Criterion.Verdict.PASS);
    assertThat(
            verdict(
                AccuracyStandard.ICGM,
                IntStream.range(0, 100).mapToObj(i -> exact.get(30 * i)).toList()))
        .isEqualTo(Criterion.Verdict.FAIL);
    assertThat(verdict(AccuracyStandard.ICGM, exact.subList(500, 3000)))
        .isEqualTo(Criterion.Verdict.UNDECIDED);
    assertThat(verdict(AccuracyStandard.ICGM, joined(exact, List.of(pair(181, 69)))))
        .isEqualTo(Criterion.Verdict.FAIL);
    assertThat(verdict(AccuracyStandard.ICGM, joined(exact, List.of(pair(69, 181)))))
        .isEqualTo(Criterion.Verdict.FAIL);
    assertThat(verdict(AccuracyStandard.ICGM, joined(exact, List.of(pair(180, 69)))))
        .isEqualTo(Criterion.Verdict.PASS);
  }

  @Test
  void isoTurnsAtItsLimits() {
    List<Pair> onTheLimit = joined(repeated(50, pair(60.1, 75.1)), repeated(45, pair(200, 230)));
    assertThat(verdict(AccuracyStandard.ISO_15197, joined(onTheLimit, repeated(5, pair(200, 231)))))
        .isEqualTo(Criterion.Verdict.PASS);
    assertThat(verdict(AccuracyStandard.ISO_15197, joined(onTheLimit, repeated(6, pair(200, 231)))))
        .isEqualTo(Criterion.Verdict.FAIL);
    assertThat(verdict(AccuracyStandard.ISO_15197, joined(onTheLimit, repeated(2, pair(100, 210)))))
        .isEqualTo(Criterion.Verdict.FAIL);
  }

  @Test
  void aReferenceTakesTheNearestReadingThatNoNearerOneWants() {
    assertThat(
            TimeMatching.nearest(
                new double[] {-6, 2.5, 9, 10, 11, 24, 60}, new double[] {0, 5, 10, 20, 50}, 5))
        .containsExactly(-1, 1, -1, 2, -1, 3, -1);
    assertThat(TimeMatching.nearest(new double[] {1}, new double[0], 5)).containsExactly(-1);
  }
}
