package org.glucotrial.analysis;

import java.util.Locale;
import org.glucotrial.protocol.question.Measure;

/** Which glucose an outcome describes. */
public enum Signal {
  /** The truth. */
  BG,
  /** What the wearer saw. */
  CGM;

  /** Where a measure is found: under the truth, unless only readings have it. */
  public static Signal describing(Measure measure) {
    return measure.needsSensor() && measure.source() != Measure.Source.BURDEN ? CGM : BG;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
