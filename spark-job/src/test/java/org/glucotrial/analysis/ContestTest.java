package org.glucotrial.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.protocol.question.Choice;
import org.glucotrial.protocol.question.Measure;
import org.junit.jupiter.api.Test;

/** Made-up subjects, each with a level of their own (SD 10) and noise in every arm (SD 1). */
class ContestTest {
  private static final Measure RISK = Measure.named("gri").orElseThrow();
  private static final Measure IN_RANGE = Measure.named("pct_70_180").orElseThrow();
  private static final Choice.Limit CEILING =
      new Choice.Limit(Measure.named("pct_below_54").orElseThrow(), 1);

  private static List<double[]> arms(Random random, int subjects, double... effects) {
    double[] levels =
        DoubleStream.generate(() -> random.nextGaussian(50, 10)).limit(subjects).toArray();
    return DoubleStream.of(effects)
        .mapToObj(
            effect ->
                DoubleStream.of(levels).map(own -> random.nextGaussian(own + effect, 1)).toArray())
        .toList();
  }

  private static ArmValues values(int arm, double[] best, double[]... limited) {
    return new ArmValues(arm, best, List.of(limited), new double[3]);
  }

  private static List<ArmValues> values(List<double[]> arms) {
    return IntStream.range(0, arms.size()).mapToObj(arm -> values(arm, arms.get(arm))).toList();
  }

  private static Contest contest(Measure best, List<ArmValues> arms, Choice.Limit... limits) {
    Choice choice = new Choice(best, List.of(limits), Collections.nCopies(arms.size(), ""));
    return new Contest(choice, ArmEvidence.of(choice, 1, arms));
  }

  /** A column of the table, by arm. */
  private static List<Object> column(
      Measure best, List<ArmValues> arms, String name, Choice.Limit... limits) {
    Contest contest = contest(best, arms, limits);
    Map<Integer, Contest.Shortfall> shortfalls = new HashMap<>();
    contest
        .chosenArm()
        .ifPresent(
            chosen ->
                arms.forEach(
                    arm ->
                        shortfalls.put(
                            arm.arm(),
                            Contest.Shortfall.of(arm.shortfall(arms.get(chosen).best(), best)))));
    int at = StatisticsTables.CHOICES.columnNames().indexOf(name);
    return new TreeMap<>(contest.rows(Collections.nCopies(arms.size(), "arm"), shortfalls))
        .values().stream().map(row -> Objects.requireNonNull(row.get(at))).toList();
  }

  /** The lead is 7 standard errors within subjects, and under 1 between them. */
  @Test
  void aPlantedWinnerIsAlmostSureToBeBestInEitherDirection() {
    List<ArmValues> arms = values(arms(new Random(1), 100, 0, 0, -1, 0, 1));
    assertThat(contest(RISK, arms).chosenArm()).contains(2);
    assertThat(contest(RISK, arms).chancesBest()[2]).isGreaterThan(0.99);
    assertThat(contest(IN_RANGE, arms).chosenArm()).contains(4);
    assertThat(contest(IN_RANGE, arms).chancesBest()[4]).isGreaterThan(0.99);
    assertThat(column(RISK, arms, "tied_with_chosen")).containsOnly(false);
    assertThat(column(IN_RANGE, arms, "tied_with_chosen")).containsOnly(false);
  }

  @Test
  void identicalArmsShareTheChanceEvenly() {
    List<ArmValues> arms = values(Collections.nCopies(4, arms(new Random(2), 50, 0).get(0)));
    assertThat(contest(RISK, arms).chancesBest()).containsExactly(0.25, 0.25, 0.25, 0.25);
    assertThat(column(RISK, arms, "tied_with_chosen")).containsExactly(false, true, true, true);
  }

  /**
   * Of 5 equal arms and 40 subjects, the lowest mean is 1.16 / sqrt(40) = 0.18 under the truth. The
   * bounds are 4 standard errors of 200 trials.
   */
  @Test
  void amongEqualArmsChancesAreEvenAndTheHeldOutValueIsNotFlattered() {
    Random random = new Random(3);
    int trials = 200;
    double[] chances = new double[5];
    double winnersBias = 0;
    double heldOutBias = 0;
    for (int trial = 0; trial < trials; trial++) {
      List<double[]> arms = arms(random, 40, new double[5]);
      Contest contest = contest(RISK, values(arms));
      double truth = arms.stream().flatMapToDouble(DoubleStream::of).average().orElseThrow();
      double[] own = contest.chancesBest();
      Arrays.setAll(chances, arm -> chances[arm] + own[arm] / trials);
      winnersBias +=
          (Distribution.of(arms.get(contest.chosenArm().orElseThrow())).mean() - truth) / trials;
      heldOutBias += (contest.heldOut().get(0) - truth) / trials;
    }
    assertThat(chances).containsExactly(new double[] {0.2, 0.2, 0.2, 0.2, 0.2}, within(0.06));
    assertThat(winnersBias).isCloseTo(-0.18, within(0.03));
    assertThat(heldOutBias).isCloseTo(0, within(0.06));
  }

  @Test
  void aCeilingAndAFloorRuleArmsOutByTheirMeans() {
    List<ArmValues> arms =
        List.of(
            values(0, new double[] {1, 1, 1, 1}, new double[] {2, 2, 2, 2}),
            values(1, new double[] {2, 2, 2, 2}, new double[] {0, 0, 0, 4}),
            values(2, new double[] {3, 3, 3, 3}, new double[] {0, 0, 0, 0}));
    assertThat(column(RISK, arms, "feasible", CEILING)).containsExactly(false, true, true);
    assertThat(column(RISK, arms, "chosen", CEILING)).containsExactly(false, true, false);
    assertThat(column(RISK, arms, "pct_breaking_limit", CEILING)).containsExactly(100.0, 25.0, 0.0);
    // Arm 1 is feasible if its last subject is drawn at most once: 0.75^4 + 4 x 0.25 x 0.75^3.
    assertThat(contest(RISK, arms, CEILING).chancesBest())
        .containsExactly(new double[] {0, 0.738, 0.262}, within(0.056));
    assertThat(column(RISK, arms, "feasible", new Choice.Limit(IN_RANGE, 1)))
        .containsExactly(true, true, false);
  }

  /** Without its last subject the first arm keeps the limit, and it is far better. */
  @Test
  void anArmThatBreaksALimitLendsNothingToTheHeldOutValue() {
    List<ArmValues> arms =
        List.of(
            values(0, new double[] {1, 1, 1, 1}, new double[] {0, 0, 0, 8}),
            values(1, new double[] {5, 5, 5, 5}, new double[] {0, 0, 0, 0}));
    assertThat(contest(RISK, arms, CEILING).heldOut().get(0)).isEqualTo(5);
  }

  @Test
  void nothingIsChosenIfNothingIsFeasibleOrMeasured() {
    double[] missing = {Double.NaN, Double.NaN};
    List<ArmValues> arms =
        List.of(
            values(0, new double[] {1, 1}, new double[] {2, 3}),
            values(1, new double[] {1, 1}, missing),
            values(2, missing, new double[] {0, 0}));
    assertThat(column(RISK, arms, "chosen", CEILING)).containsOnly(false);
    assertThat(contest(RISK, arms, CEILING).chancesBest()).containsOnly(0);
  }

  @Test
  void oneSubjectGivesNoCertainty() {
    List<ArmValues> arms = values(List.of(new double[] {1}, new double[] {9}));
    assertThat(column(RISK, arms, "chance_best")).containsOnly(Double.NaN);
    assertThat(column(RISK, arms, "held_out_mean")).containsOnly(Double.NaN);
    assertThat(column(RISK, arms, "tied_with_chosen")).containsExactly(false, true);
  }
}
