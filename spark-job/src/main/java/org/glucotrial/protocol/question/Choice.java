package org.glucotrial.protocol.question;

import java.io.Serializable;
import java.util.List;

/**
 * A protocol's {@code choose}: the arm with the best mean of one metric, among those whose means
 * keep the limits.
 *
 * @param circumstances by arm; arms compete only with those that have the same
 */
public record Choice(Measure best, List<Limit> limits, List<String> circumstances)
    implements Serializable {
  /** A ceiling; or a floor, for a metric of which more is better. */
  public record Limit(Measure measure, double value) implements Serializable {
    /** So that rounding in a mean does not break a limit that is met exactly. */
    private static final double RELATIVE_SLACK = 1e-12;

    /** How far a value is on the wrong side, as a share of the limit; infinite if it is missing. */
    public double excess(double observed) {
      double beyond =
          (measure.higherIsBetter() ? value - observed : observed - value)
              / (value > 0 ? value : 1);
      return Double.isNaN(beyond) ? Double.POSITIVE_INFINITY : beyond > RELATIVE_SLACK ? beyond : 0;
    }
  }
}
