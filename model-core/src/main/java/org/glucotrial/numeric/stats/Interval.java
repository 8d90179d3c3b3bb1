package org.glucotrial.numeric.stats;

/** A confidence interval; both ends are NaN where there is none. */
public record Interval(double low, double high) {
  public static final Interval NONE = new Interval(Double.NaN, Double.NaN);

  /** The mean's 95% interval, by Student's t. It takes two observations. */
  public static Interval ofMean(Distribution sample) {
    return StudentT.interval(sample.mean(), sample.standardError(), sample.size());
  }

  /**
   * The median's distribution-free interval: the narrowest symmetric pair of order statistics that
   * covers it at least 95% of the time. It takes six observations.
   */
  public static Interval ofMedian(Distribution sample) {
    long n = sample.size();
    long rank = Math.max(0, (long) (n / 2.0 - 0.98 * Math.sqrt((double) n)));
    while (Tails.atMostHeads(rank - 1, n) > 0.025) {
      rank--;
    }
    while (Tails.atMostHeads(rank, n) <= 0.025) {
      rank++;
    }
    return rank == 0
        ? NONE
        : new Interval(sample.orderStatistic(rank), sample.orderStatistic(n + 1 - rank));
  }

  public Interval times(double factor) {
    return new Interval(factor * low, factor * high);
  }

  /** The central 95% of a bootstrap's replicates. */
  public static Interval ofPercentiles(Distribution replicates) {
    return new Interval(replicates.quantile(0.025), replicates.quantile(0.975));
  }
}
