package org.glucotrial.method.power;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.glucotrial.numeric.stats.Distribution;

/**
 * One outcome of each subject in two arms, by repetition. The arms of a repetition share its meals
 * and errors, as no two real periods do; so a virtual participant never uses a repetition twice.
 */
public final class Periods implements Serializable {
  private static final long serialVersionUID = 1;
  final double[][] arm;
  final double[][] baseline;

  /** By subject and then repetition, with no value missing. */
  public Periods(double[][] arm, double[][] baseline) {
    this.arm = arm;
    this.baseline = baseline;
  }

  public int subjects() {
    return arm.length;
  }

  public int repetitions() {
    return arm[0].length;
  }

  /** Each subject's mean difference, arm less baseline. */
  public Distribution differences() {
    return Distribution.of(
        IntStream.range(0, subjects())
            .mapToDouble(
                subject ->
                    IntStream.range(0, repetitions())
                            .mapToDouble(i -> arm[subject][i] - baseline[subject][i])
                            .sum()
                        / repetitions()));
  }

  /** Of the difference between the arms on the very same days, which only a simulation can have. */
  public double sharedDaysSd() {
    return Distribution.of(
            IntStream.range(0, subjects())
                .boxed()
                .flatMapToDouble(
                    subject ->
                        IntStream.range(0, repetitions())
                            .mapToDouble(i -> arm[subject][i] - baseline[subject][i])))
        .sd();
  }
}
