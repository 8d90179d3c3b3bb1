package org.glucotrial.simulation;

import org.glucotrial.physiology.BodyBatch;
import org.glucotrial.simd.Twins;

/**
 * What is done to every lane between the kernel's steps. A row is {@link #WIDTH} floats from an
 * offset. A result has a bit for each lane, and those beyond the batch's lanes mean nothing.
 */
interface LaneScans {
  int WIDTH = BodyBatch.MAX_LANES;

  LaneScans FASTEST = Twins.fastest(LaneScans.class, new ScalarLaneScans());

  /**
   * The lanes that must wake: those planned for this minute, and those whose BG is below a level.
   *
   * @param alarms a row of minutes, and then one of levels
   */
  long due(float[] bgMgDl, int bgRow, float[] alarms, float minute, int lanes);

  /**
   * Writes what each receiver displays.
   *
   * @param errors a row of gain errors, and then one of offsets
   */
  void read(
      float[] sensedMgDl,
      float[] errors,
      int errorRow,
      float[] readingsMgDl,
      int readingRow,
      int lanes);

  /** Writes each reading's distance from BG, as a share of it; zero where there is no reading. */
  void relativeErrors(
      float[] readingsMgDl, int readingRow, float[] bgMgDl, int bgRow, float[] shares, int lanes);

  /**
   * The lanes whose reading is missing or outside a range.
   *
   * @param rangesMgDl a row of lower ends, and then one of upper ends
   */
  long outside(float[] readingsMgDl, int readingRow, float[] rangesMgDl, int lanes);
}
