package org.glucotrial.outcome;

final class ScalarBlockSums implements BlockSums {
  @Override
  public void sum(float[] block, int offset, int rows, int lanes, float[] extremes, double[] sums) {
    for (int lane = 0; lane < lanes; lane++) {
      float lowest = Float.POSITIVE_INFINITY;
      float highest = 0;
      double sum = 0;
      double squares = 0;
      for (int row = 0; row < rows; row++) {
        float value = block[offset + row * WIDTH + lane];
        lowest = value < lowest ? value : lowest;
        highest = value > highest ? value : highest;
        double distance = value - Tally.ORIGIN_MGDL;
        sum += distance;
        squares += distance * distance;
      }
      extremes[lane] = lowest;
      extremes[WIDTH + lane] = highest;
      sums[lane] = sum;
      sums[WIDTH + lane] = squares;
    }
  }
}
