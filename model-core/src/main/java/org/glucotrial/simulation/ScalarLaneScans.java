package org.glucotrial.simulation;

import org.glucotrial.sensor.Receiver;

final class ScalarLaneScans implements LaneScans {
  @Override
  public long due(float[] bgMgDl, int bgRow, float[] alarms, float minute, int lanes) {
    long due = 0;
    for (int i = 0; i < lanes; i++) {
      if (alarms[i] == minute || bgMgDl[bgRow + i] < alarms[WIDTH + i]) {
        due |= 1L << i;
      }
    }
    return due;
  }

  @Override
  public void read(
      float[] sensedMgDl,
      float[] errors,
      int errorRow,
      float[] readingsMgDl,
      int readingRow,
      int lanes) {
    for (int i = 0; i < lanes; i++) {
      readingsMgDl[readingRow + i] =
          Receiver.displayed(
              sensedMgDl[i]
                  + (errors[errorRow + i] * sensedMgDl[i] + errors[errorRow + WIDTH + i]));
    }
  }

  @Override
  public void relativeErrors(
      float[] readingsMgDl, int readingRow, float[] bgMgDl, int bgRow, float[] shares, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float bg = bgMgDl[bgRow + i];
      float share = Math.abs(readingsMgDl[readingRow + i] - bg) / (bg > 1 ? bg : 1);
      shares[i] = share >= 0 ? share : 0;
    }
  }

  @Override
  public long outside(float[] readingsMgDl, int readingRow, float[] rangesMgDl, int lanes) {
    long outside = 0;
    for (int i = 0; i < lanes; i++) {
      float reading = readingsMgDl[readingRow + i];
      if (!(reading >= rangesMgDl[i] && reading <= rangesMgDl[WIDTH + i])) {
        outside |= 1L << i;
      }
    }
    return outside;
  }
}
