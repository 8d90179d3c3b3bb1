package org.glucotrial.input;

/** A unit of glucose concentration. */
public enum GlucoseUnit {
  MG_DL("mg/dL"),
  MMOL_L("mmol/L");

  public static final double MGDL_PER_MMOL = 18.0156;

  private final String symbol;

  GlucoseUnit(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  /**
   * mmol/L is rounded to whole mg/dL, so that 3.9 and 10.0 fall on 70 and 180 as they are meant to.
   */
  public double toMgDl(double value) {
    return this == MG_DL ? value : Math.rint(value * MGDL_PER_MMOL);
  }
}
