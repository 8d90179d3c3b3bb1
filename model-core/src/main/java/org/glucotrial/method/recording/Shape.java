package org.glucotrial.method.recording;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.glucotrial.setting.Clock;

/**
 * How one person's glucose moves over 14 days, whatever its level: how fast it changes, how long it
 * remembers, and how alike the days are. Later days are ignored. Immutable.
 */
public final class Shape implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int PER_HOUR = Clock.MINUTES_PER_HOUR / QuarterHours.STEP_MIN;

  /** Any two pairs lie on a line. */
  private static final int FEWEST_PAIRS = 3;

  private final double[] values = new double[ShapeMeasure.values().length];
  private final double daysUsed;
  private final int wholeDays;

  private Shape(QuarterHours quarterHours) {
    double[] mgDl = quarterHours.valuesMgDl();
    double[] logs = Arrays.stream(mgDl).map(StrictMath::log).toArray();
    List<double[]> days =
        Arrays.stream(quarterHours.wholeDays()).mapToObj(quarterHours::dayMgDl).toList();
    for (ShapeMeasure measure : ShapeMeasure.values()) {
      values[measure.ordinal()] =
          switch (measure) {
            case CHANGE_15 -> sd(changes(mgDl));
            case MEMORY_1H -> autocorrelation(logs, PER_HOUR);
            case MEMORY_3H -> autocorrelation(logs, 3 * PER_HOUR);
            case MEMORY_24H -> autocorrelation(logs, QuarterHours.PER_DAY);
            case SD_AT_4 -> sd(at(days, 4 * PER_HOUR));
            case SD_OF_DAYS -> sd(days.stream().mapToDouble(Shape::mean).toArray());
            case TIME_OF_DAY -> timeOfDayPct(days, variance(mgDl));
          };
    }
    daysUsed = quarterHours.daysUsed();
    wholeDays = days.size();
  }

  public static Shape of(QuarterHours quarterHours) {
    return new Shape(quarterHours);
  }

  /** From evenly spaced samples, of which the first is at 00:00. A missing one is NaN. */
  public static Shape of(double[] readingsMgDl, int periodMin) {
    return of(QuarterHours.of(readingsMgDl, periodMin));
  }

  /**
   * NaN where it cannot be computed: an SD of under two values, a correlation of under three pairs,
   * a measure over days with under two whole days, or a ratio to the variance of a flat line.
   */
  public double get(ShapeMeasure measure) {
    return values[measure.ordinal()];
  }

  /** The quarter hours that have a value, counted in days. */
  public double daysUsed() {
    return daysUsed;
  }

  /** The number of days on which over 80% of the quarter hours have a value. */
  public int wholeDays() {
    return wholeDays;
  }

  private static double[] changes(double[] series) {
    double[] changes = new double[series.length - 1];
    Arrays.setAll(changes, i -> series[i + 1] - series[i]);
    return changes;
  }

  private static double autocorrelation(double[] series, int lag) {
    SimpleRegression pairs = new SimpleRegression();
    for (int i = lag; i < series.length; i++) {
      if (!Double.isNaN(series[i - lag]) && !Double.isNaN(series[i])) {
        pairs.addData(series[i - lag], series[i]);
      }
    }
    return pairs.getN() < FEWEST_PAIRS ? Double.NaN : pairs.getR();
  }

  private static double timeOfDayPct(List<double[]> days, double allVariance) {
    if (days.size() < 2) {
      return Double.NaN;
    }
    double[] meanDay = new double[QuarterHours.PER_DAY];
    Arrays.setAll(meanDay, quarterHour -> mean(at(days, quarterHour)));
    return 100 * variance(meanDay) / allVariance;
  }

  private static double[] at(List<double[]> days, int quarterHour) {
    double[] values = new double[days.size()];
    Arrays.setAll(values, day -> days.get(day)[quarterHour]);
    return values;
  }

  private static double sd(double[] values) {
    return StrictMath.sqrt(variance(values));
  }

  private static double mean(double[] values) {
    Mean mean = new Mean();
    Arrays.stream(values).filter(value -> !Double.isNaN(value)).forEach(mean::increment);
    return mean.getResult();
  }

  private static double variance(double[] values) {
    Variance variance = new Variance(/* isBiasCorrected= */ false);
    Arrays.stream(values).filter(value -> !Double.isNaN(value)).forEach(variance::increment);
    return variance.getN() < 2 ? Double.NaN : variance.getResult();
  }
}
