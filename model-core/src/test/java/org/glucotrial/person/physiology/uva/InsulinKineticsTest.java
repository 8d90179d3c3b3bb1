package org.glucotrial.person.physiology.uva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.person.physiology.LongActingInsulin;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.RapidInsulin;
import org.glucotrial.simulation.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InsulinKineticsTest {
  /**
   * What reaches plasma in each minute after a dose at steady state, if no further dose follows.
   */
  private static double[] releases(LongActingInsulin insulin, int hours) {
    IntToDoubleFunction left =
        minute -> insulin.inFirstAtSteadyState(minute) + insulin.inSecondAtSteadyState(minute);
    return IntStream.range(0, 60 * hours)
        .mapToDouble(minute -> left.applyAsDouble(minute) - left.applyAsDouble(minute + 1))
        .toArray();
  }

  private static double hoursToHalf(double[] releases) {
    double left = DoubleStream.of(releases).sum() / 2;
    int minute = 0;
    while (left > 0) {
      left -= releases[minute++];
    }
    return minute / 60.0;
  }

  /**
   * Becker et al. 2015. The rates were fitted to these figures, and two rates cannot meet all
   * three.
   */
  @ParameterizedTest
  @CsvSource({"GLARGINE_U100, 1.8, 9.6, 10.9", "GLARGINE_U300, 0.8, 10.4, 14.0"})
  void glargineHasItsSwingAndHalfAucTimes(
      LongActingInsulin insulin, double swing, double half24H, double half36H) {
    double[] day = releases(insulin, 24);

    assertThat(DoubleStream.of(day).sum()).isCloseTo(1, within(1e-9));
    assertThat(DoubleStream.of(day).max().orElseThrow() / day[1439] - 1)
        .isCloseTo(swing, withinPercentage(10));
    assertThat(hoursToHalf(day)).isCloseTo(half24H, withinPercentage(5));
    assertThat(hoursToHalf(releases(insulin, 36))).isCloseTo(half36H, withinPercentage(5));
  }

  /**
   * Haahr and Heise 2014 have 24 to 26% of the effect in each; the level itself is a point less
   * even.
   */
  @Test
  void degludecIsNearlyEvenOverTheQuartersOfADay() {
    double[] day = releases(LongActingInsulin.DEGLUDEC, 24);
    for (int quarter = 0; quarter < 4; quarter++) {
      assertThat(Arrays.stream(day, 360 * quarter, 360 * (quarter + 1)).sum())
          .isBetween(0.23, 0.27);
    }
  }

  /** When plasma insulin first and last stands at half its peak after a bolus. [min] */
  private static double[] halfPeakTimes(UvaPhysiology physiology) {
    RealMatrix step = MatrixUtils.createRealMatrix(InsulinChain.minuteStep(physiology));
    double[] state = new double[step.getRowDimension()];
    state[InsulinChain.S1] = 1;
    double[] plasma = new double[600];
    for (int minute = 1; minute < plasma.length; minute++) {
      state = step.operate(state);
      plasma[minute] = state[InsulinChain.IP];
    }
    double half = DoubleStream.of(plasma).max().orElseThrow() / 2;
    return IntStream.range(1, plasma.length)
        .filter(minute -> (plasma[minute] >= half) != (plasma[minute - 1] >= half))
        .mapToDouble(
            minute -> minute - (plasma[minute] - half) / (plasma[minute] - plasma[minute - 1]))
        .toArray();
  }

  @Test
  void theFasterInsulinStartsAndEndsSoonerAsPublished() {
    List<double[]> changes =
        Trials.subjects(Population.ADULT, 200).stream()
            .map(subject -> (UvaPhysiology) subject.firstBody().physiology())
            .map(
                own -> {
                  double[] standard = halfPeakTimes(own);
                  double[] faster = halfPeakTimes(own.on(RapidInsulin.FASTER));
                  return new double[] {faster[0] / standard[0], standard[1] - faster[1]};
                })
            .toList();

    assertThat(
            Distribution.of(changes.stream().mapToDouble(change -> change[0]).toArray()).median())
        .isCloseTo(19 / 26.5, withinPercentage(5));
    assertThat(
            Distribution.of(changes.stream().mapToDouble(change -> change[1]).toArray()).median())
        .isBetween(12.0, 14.0);
  }
}
