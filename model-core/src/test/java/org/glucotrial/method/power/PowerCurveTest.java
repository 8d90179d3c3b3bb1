package org.glucotrial.method.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Normal data with an SD of 1, a correlation of 0.64 between a person's periods, and an effect of
 * 0.5. As in a simulation, the arms of a repetition share its noise. Expected values are from R's
 * pwr 1.3. Sizes may miss by 4% and one person: 3 standard errors of 10,000 trials from 20,000
 * subjects.
 */
class PowerCurveTest {
  private static final double NONE = Double.NaN;
  private static final Periods PERIODS = periods();

  private static Periods periods() {
    Random random = new Random(1);
    double[][] baseline =
        Stream.generate(
                () -> {
                  double level = random.nextGaussian(60, 0.8);
                  return new double[] {
                    random.nextGaussian(level, 0.6), random.nextGaussian(level, 0.6)
                  };
                })
            .limit(20_000)
            .toArray(double[][]::new);
    return new Periods(
        Stream.of(baseline)
            .map(own -> new double[] {own[0] + 0.5, own[1] + 0.5})
            .toArray(double[][]::new),
        baseline);
  }

  private static PowerQuestion question(
      double power, double ratio, double difference, double margin, boolean higherIsBetter) {
    return new PowerQuestion(0.05, power, ratio, difference, margin, higherIsBetter, 1);
  }

  private static PowerCurve curve(TrialDesign design, PowerQuestion question) {
    return new PowerCurve(PERIODS, design, question).addTrials(PERIODS, 0, 10_000);
  }

  private static void assertNeeds(double size, PowerCurve curve) {
    assertThat((double) curve.neededSize().orElseThrow()).isCloseTo(size, within(1 + 0.04 * size));
  }

  @Test
  void sizesAreThoseOfPwr() {
    PowerQuestion usual = question(0.8, 1, NONE, NONE, true);
    PowerCurve parallel = curve(TrialDesign.PARALLEL, usual);
    assertNeeds(63.77, parallel);
    assertThat(parallel.power(20)).isCloseTo(0.338, within(0.015));
    // d = 0.5 / sqrt(1 - 0.64^2)
    assertNeeds(38.06, curve(TrialDesign.PARALLEL_ADJUSTED, usual));
    assertThat(curve(TrialDesign.PARALLEL, question(0.8, 2, NONE, NONE, true)).power(30))
        .isCloseTo(0.599, within(0.015));
  }

  /** Paired, with d = 0.5 / sqrt(2 x 0.36). On shared days three people would be enough. */
  @Test
  void aCrossoverDoesNotGiveBothPeriodsTheSameDays() {
    assertThat(PERIODS.sharedDaysSd()).isLessThan(1e-9);
    assertNeeds(24.59, curve(TrialDesign.CROSSOVER, question(0.8, 1, NONE, NONE, true)));
  }

  @Test
  void nonInferiorityIsOneSidedTowardsHarm() {
    assertNeeds(85.03, curve(TrialDesign.PARALLEL, question(0.9, 1, 0, 0.5, true)));
    assertNeeds(85.03, curve(TrialDesign.PARALLEL, question(0.9, 1, NONE, 1, false)));
    PowerCurve inferior =
        new PowerCurve(PERIODS, TrialDesign.PARALLEL, question(0.9, 1, NONE, 0.25, false))
            .addTrials(PERIODS, 0, 200);
    assertThat(inferior.neededSize()).isEmpty();
    assertThat(inferior.power(1000)).isZero();
  }

  @Test
  void noDifferenceGivesFivePercent() {
    for (TrialDesign design : TrialDesign.values()) {
      PowerCurve curve =
          new PowerCurve(PERIODS, design, question(0.8, 1, 0, NONE, true))
              .addTrials(PERIODS, 0, 4_000);
      assertThat(curve.neededSize()).isEmpty();
      for (int size : List.of(4, 40, 1000)) {
        assertThat(curve.power(size))
            .isCloseTo(0.05, within(0.012))
            .isEqualTo(curve.falsePositiveRate(size));
      }
    }
  }

  @Test
  void aTreatmentThatNarrowsTheSpreadKeepsItsLevelAtTwoToOne() {
    double[][] narrow =
        Stream.of(PERIODS.baseline)
            .map(own -> new double[] {0.4 * own[0], 0.4 * own[1]})
            .toArray(double[][]::new);
    Periods periods = new Periods(narrow, PERIODS.baseline);
    for (TrialDesign design : List.of(TrialDesign.PARALLEL, TrialDesign.PARALLEL_ADJUSTED)) {
      assertThat(
              new PowerCurve(periods, design, question(0.8, 2, 0.2, NONE, true))
                  .addTrials(periods, 0, 4_000)
                  .falsePositiveRate(40))
          .isCloseTo(0.05, within(0.012));
    }
  }

  @Test
  void blocksOfTrialsAddUpToTheWhole() {
    PowerQuestion usual = question(0.8, 1, NONE, NONE, true);
    PowerCurve parts =
        new PowerCurve(PERIODS, TrialDesign.CROSSOVER, usual)
            .addTrials(PERIODS, 70, 200)
            .addAll(
                new PowerCurve(PERIODS, TrialDesign.CROSSOVER, usual).addTrials(PERIODS, 0, 70));
    PowerCurve whole =
        new PowerCurve(PERIODS, TrialDesign.CROSSOVER, usual).addTrials(PERIODS, 0, 200);
    assertThat(parts.sizes().stream().map(parts::power))
        .isEqualTo(whole.sizes().stream().map(whole::power).toList());
  }
}
