package org.glucotrial.method.lifestylefit;

import java.util.List;
import org.glucotrial.numeric.stats.Distribution;

/**
 * A figure of real people, to be set beside the same statistic of virtual ones.
 *
 * @param quantity a column of outcomes or of shape, or another quantity of {@link SimulatedPeople}
 * @param standardError of the real figure; a miss is measured in these
 */
public record Target(String quantity, Statistic statistic, double value, double standardError) {
  /** Over people. */
  public enum Statistic {
    MEAN,
    SD,
    MEDIAN,
    LOWER_QUARTILE,
    UPPER_QUARTILE,
    ROOT_MEAN_SQUARE
  }

  // For normal data, the standard errors of a median and a quartile, in SDs over the root of n.
  private static final double MEDIAN_ERROR = 1.253;
  private static final double QUARTILE_ERROR = 1.363;
  private static final double IQR_PER_SD = 1.349;

  static Target mean(String quantity, double mean, double sd, int people) {
    return new Target(quantity, Statistic.MEAN, mean, sd / Math.sqrt(people));
  }

  static Target sd(String quantity, double sd, int people) {
    return new Target(quantity, Statistic.SD, sd, sd / Math.sqrt(2.0 * people));
  }

  static Target median(String quantity, double median, double q1, double q3, int people) {
    return new Target(
        quantity,
        Statistic.MEDIAN,
        median,
        MEDIAN_ERROR * (q3 - q1) / IQR_PER_SD / Math.sqrt(people));
  }

  /**
   * The median and both quartiles. The data are skewed, so each quartile goes by its own half's
   * spread.
   */
  static List<Target> quartiles(String quantity, double median, double q1, double q3, int people) {
    double errorPerHalf = QUARTILE_ERROR * 2 / IQR_PER_SD / Math.sqrt(people);
    return List.of(
        new Target(quantity, Statistic.LOWER_QUARTILE, q1, errorPerHalf * (median - q1)),
        median(quantity, median, q1, q3, people),
        new Target(quantity, Statistic.UPPER_QUARTILE, q3, errorPerHalf * (q3 - median)));
  }

  public double in(SimulatedPeople people) {
    Distribution values = people.get(quantity);
    return switch (statistic) {
      case MEAN -> values.mean();
      case SD -> values.sd();
      case MEDIAN -> values.median();
      case LOWER_QUARTILE -> values.quantile(0.25);
      case UPPER_QUARTILE -> values.quantile(0.75);
      case ROOT_MEAN_SQUARE -> Math.sqrt(values.mean() * values.mean() + values.sd() * values.sd());
    };
  }

  public double miss(SimulatedPeople people) {
    return (in(people) - value) / standardError;
  }
}
