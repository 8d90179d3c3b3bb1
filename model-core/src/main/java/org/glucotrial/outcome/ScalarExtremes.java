package org.glucotrial.outcome;

final class ScalarExtremes implements Extremes {
  @Override
  public void find(float[] block, int offset, int rows, int lanes, float[] extremes) {
    System.arraycopy(block, offset, extremes, 0, lanes);
    System.arraycopy(block, offset, extremes, WIDTH, lanes);
    for (int row = 1; row < rows; row++) {
      for (int i = 0; i < lanes; i++) {
        float value = block[offset + row * WIDTH + i];
        if (!(value >= extremes[i] && value <= extremes[WIDTH + i])) {
          extremes[i] = Math.min(extremes[i], value);
          extremes[WIDTH + i] = Math.max(extremes[WIDTH + i], value);
        }
      }
    }
  }
}
