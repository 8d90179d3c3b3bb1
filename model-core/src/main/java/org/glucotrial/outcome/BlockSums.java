package org.glucotrial.outcome;

/** Sums a block of samples, which has a row for each time and a column for each lane. */
interface BlockSums {
  int WIDTH = 64;

  /**
   * Writes each lane's lowest and highest value, and the sums of its distances from {@link
   * Tally#ORIGIN_MGDL} and of their squares, row after row. A NaN makes the sums NaN.
   *
   * @param extremes the lowest values, and from {@link #WIDTH} the highest
   * @param sums the distances, and from {@link #WIDTH} the squares
   */
  void sum(float[] block, int offset, int rows, int lanes, float[] extremes, double[] sums);
}
