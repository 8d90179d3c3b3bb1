package org.glucotrial.simulation;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.glucotrial.sensor.Receiver;

/**
 * Java 17 has no fast way from a mask to its bits, so each lane's bit is a float, and they are
 * summed.
 */
public final class VectorLaneScans implements LaneScans {
  private static final VectorSpecies<Float> V =
      FloatVector.SPECIES_PREFERRED.length() > 16
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final int STEP = V.length();
  private static final float[] BITS = new float[STEP];

  static {
    for (int i = 0; i < STEP; i++) {
      BITS[i] = 1 << i;
    }
  }

  @Override
  public long due(float[] bgMgDl, int bgRow, float[] alarms, float minute, int lanes) {
    long due = 0;
    for (int i = 0; i < lanes; i += STEP) {
      VectorMask<Float> wakes =
          fromArray(V, alarms, i)
              .eq(minute)
              .or(fromArray(V, bgMgDl, bgRow + i).lt(fromArray(V, alarms, WIDTH + i)));
      if (wakes.anyTrue()) {
        due |=
            (long)
                    broadcast(V, 0f)
                        .blend(fromArray(V, BITS, 0), wakes)
                        .reduceLanes(VectorOperators.ADD)
                << i;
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
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector sensed = fromArray(V, sensedMgDl, i);
      FloatVector whole =
          sensed
              .add(
                  fromArray(V, errors, errorRow + i)
                      .mul(sensed)
                      .add(fromArray(V, errors, errorRow + WIDTH + i)))
              .add(Receiver.ROUNDER)
              .sub(Receiver.ROUNDER);
      whole
          .sub(Receiver.LOWEST_MGDL)
          .abs()
          .sub(whole.sub(Receiver.HIGHEST_MGDL).abs())
          .add(Receiver.LOWEST_MGDL + Receiver.HIGHEST_MGDL)
          .mul(0.5f)
          .intoArray(readingsMgDl, readingRow + i);
    }
  }

  @Override
  public void relativeErrors(
      float[] readingsMgDl, int readingRow, float[] bgMgDl, int bgRow, float[] shares, int lanes) {
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector bg = fromArray(V, bgMgDl, bgRow + i);
      FloatVector share =
          fromArray(V, readingsMgDl, readingRow + i)
              .sub(bg)
              .abs()
              .div(broadcast(V, 1f).blend(bg, bg.compare(VectorOperators.GT, 1f)));
      broadcast(V, 0f).blend(share, share.compare(VectorOperators.GE, 0f)).intoArray(shares, i);
    }
  }

  @Override
  public long outside(float[] readingsMgDl, int readingRow, float[] rangesMgDl, int lanes) {
    long outside = 0;
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector reading = fromArray(V, readingsMgDl, readingRow + i);
      VectorMask<Float> inside =
          reading
              .compare(VectorOperators.GE, fromArray(V, rangesMgDl, i))
              .and(reading.compare(VectorOperators.LE, fromArray(V, rangesMgDl, WIDTH + i)));
      if (!inside.allTrue()) {
        outside |=
            (long) fromArray(V, BITS, 0).blend(0f, inside).reduceLanes(VectorOperators.ADD) << i;
      }
    }
    return outside;
  }
}
