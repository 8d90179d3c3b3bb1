package org.glucotrial.simulation;

import java.io.Serializable;
import java.util.List;
import org.glucotrial.outcome.Metric;

/**
 * People as a paper describes them: how well their glucose is controlled, and how long they spend
 * under 70 mg/dL. Whichever is not asked for is kept as it was.
 */
public record Baseline(Aim control, Aim lows) implements Serializable {
  public static final List<Metric> CONTROL_METRICS =
      List.of(Metric.PCT_70_180, Metric.MEAN_MGDL, Metric.GMI_PCT);

  /** The mean and SD of an outcome over subjects. Either is NaN if it is not asked for. */
  public record Aim(Metric metric, double mean, double sd) implements Serializable {
    public static Aim kept(Metric metric) {
      return new Aim(metric, Double.NaN, Double.NaN);
    }

    public boolean isAsked() {
      return !Double.isNaN(mean);
    }

    public boolean hasSd() {
      return !Double.isNaN(sd);
    }

    /** The largest miss of a level that hardly matters: about the same step on each scale. */
    public double near(double level) {
      return switch (metric) {
        case PCT_70_180 -> 2;
        case MEAN_MGDL -> 4;
        case GMI_PCT -> 0.1;
        case PCT_BELOW_70 -> 0.2 + 0.1 * level;
        default -> throw new IllegalStateException(metric.column() + " is no baseline");
      };
    }

    /** The value asked of someone who is so many SDs over the mean; NaN if there is none. */
    double at(double score) {
      double value = Math.max(0, mean + sd * score);
      return metric == Metric.PCT_70_180 ? Math.min(100, value) : value;
    }
  }

  /** Control and then lows, as in every array of a run-in's outcomes. */
  public List<Aim> aims() {
    return List.of(control, lows);
  }
}
