package org.glucotrial.numeric.stats;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.glucotrial.numeric.random.RandomStream;

/**
 * The share of an output's variance that one input explains: alone (Saltelli et al. 2010), and with
 * its interactions (Jansen 1999). Intervals are 95% percentiles of a bootstrap over the samples.
 */
public record SobolIndices(
    double firstOrder, Interval firstOrderInterval, double total, Interval totalInterval) {

  /**
   * By input. Each sample has two independent points, a and b; {@code mixed[i]} is the output at a
   * with input i taken from b.
   */
  public static List<SobolIndices> of(
      double[] a, double[] b, double[][] mixed, RandomStream random) {

    double[][] firsts = new double[mixed.length][Bootstrap.RESAMPLES];
    double[][] totals = new double[mixed.length][Bootstrap.RESAMPLES];
    for (int resample = 0; resample < Bootstrap.RESAMPLES; resample++) {
      Estimator estimator = new Estimator(a, b, Bootstrap.weights(a.length, random));
      for (int input = 0; input < mixed.length; input++) {
        firsts[input][resample] = estimator.firstOrder(mixed[input]);
        totals[input][resample] = estimator.total(mixed[input]);
      }
    }
    int[] weights = new int[a.length];
    Arrays.fill(weights, 1);
    Estimator all = new Estimator(a, b, weights);
    return IntStream.range(0, mixed.length)
        .mapToObj(
            i ->
                new SobolIndices(
                    all.firstOrder(mixed[i]),
                    Interval.ofPercentiles(Distribution.of(firsts[i])),
                    all.total(mixed[i]),
                    Interval.ofPercentiles(Distribution.of(totals[i]))))
        .toList();
  }

  private static final class Estimator {
    private final double[] a;
    private final double[] b;
    private final int[] weights;
    private final double mean;
    private final double halfSquares;

    Estimator(double[] a, double[] b, int[] weights) {
      this.a = a;
      this.b = b;
      this.weights = weights;
      // From the first value, so that a constant output has no variance at all.
      double sum = 0;
      for (int i = 0; i < a.length; i++) {
        sum += weights[i] * ((a[i] - a[0]) + (b[i] - a[0]));
      }
      mean = a[0] + sum / (2 * a.length);
      double squares = 0;
      for (int i = 0; i < a.length; i++) {
        squares += weights[i] * ((a[i] - mean) * (a[i] - mean) + (b[i] - mean) * (b[i] - mean));
      }
      halfSquares = squares / 2;
    }

    double firstOrder(double[] mixed) {
      double sum = 0;
      for (int i = 0; i < a.length; i++) {
        sum += weights[i] * (b[i] - mean) * (mixed[i] - a[i]);
      }
      return share(sum);
    }

    double total(double[] mixed) {
      double sum = 0;
      for (int i = 0; i < a.length; i++) {
        sum += weights[i] * (mixed[i] - a[i]) * (mixed[i] - a[i]);
      }
      return share(sum / 2);
    }

    private double share(double sum) {
      return sum == 0 ? 0 : halfSquares == 0 ? Double.NaN : sum / halfSquares;
    }
  }
}
