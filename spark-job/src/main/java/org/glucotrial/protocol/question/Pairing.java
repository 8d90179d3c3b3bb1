package org.glucotrial.protocol.question;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * One arm against one baseline, or against the worst of several, chosen anew for each metric.
 *
 * @param comparison its entry under {@code compare}, from 1
 * @param arm a position in the protocol's arms, as are the baselines
 * @param margins non-inferiority margins by metric
 */
public record Pairing(int comparison, int arm, List<Integer> baselines, Map<String, Double> margins)
    implements Serializable {
  /** The number of the pairs that a trial on several bodies gets unasked: see {@link SweepEnds}. */
  public static final int SWEEP_ENDS = 0;
}
