package org.glucotrial.analysis;

import java.io.Serializable;
import java.util.List;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.protocol.question.Measure;

/**
 * What a choice needs of one arm, with a value for each subject and NaN where there is none.
 *
 * @param best of the metric to choose by
 * @param limited of each limit's metric
 * @param tradeOff the arm's mean lows, highs and interruptions
 */
@SuppressWarnings("ArrayRecordComponent")
record ArmValues(int arm, double[] best, List<double[]> limited, double[] tradeOff)
    implements Serializable {
  /** How much worse than another arm this one is, subject by subject. */
  Distribution shortfall(double[] other, Measure measure) {
    double[] differences =
        measure.higherIsBetter()
            ? Contrast.differences(other, best)
            : Contrast.differences(best, other);
    return Distribution.of(differences);
  }
}
