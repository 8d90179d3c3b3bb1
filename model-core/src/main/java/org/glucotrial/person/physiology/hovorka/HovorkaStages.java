package org.glucotrial.person.physiology.hovorka;

/**
 * A minute of the model, for the first so many lanes of {@link HovorkaRows}. They follow the
 * trapezoidal rule, which loses no insulin or glucose and is stable at any dose. A lag hands on its
 * mean over the minute. There are several stages only because the JIT gives up on a longer one.
 */
public interface HovorkaStages {
  /** Steps the pair of lags that begins at this row. */
  void pair(float[] d, int at, int lanes);

  void exercise(float[] d, int lanes);

  /** From the pump to insulin's three actions. */
  void insulin(float[] d, int lanes);

  /** Sums what food and the liver add. */
  void supply(float[] d, int lanes);

  /** Adds the flows that depend on glucose and not on insulin. */
  void losses(float[] d, int lanes);

  /** Solves for plasma and tissue together, and writes BG into a row of the block. */
  void glucose(float[] d, int lanes, float[] bgMgDl, int row);
}
