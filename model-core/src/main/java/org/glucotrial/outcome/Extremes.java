package org.glucotrial.outcome;

/** Finds each lane's lowest and highest value in a block, which has a row for each time. */
interface Extremes {
  int WIDTH = OutcomeBatch.WIDTH;

  /** Writes the lowest values, and from {@link #WIDTH} the highest. A NaN makes both NaN. */
  void find(float[] block, int offset, int rows, int lanes, float[] extremes);
}
