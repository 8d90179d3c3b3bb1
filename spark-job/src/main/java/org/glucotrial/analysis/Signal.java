package org.glucotrial.analysis;

import java.util.Locale;

/** Which glucose an outcome describes. */
public enum Signal {
  /** The truth. */
  BG,
  /** What the wearer saw. */
  CGM;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
