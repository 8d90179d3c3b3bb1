package org.glucotrial.outcome;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** Lanes are the inner loop, so that no sum waits for the one before it. */
public final class VectorBlockSums implements BlockSums {
  private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Double> D = DoubleVector.SPECIES_PREFERRED;

  /** As many floats as D has doubles. */
  private static final VectorSpecies<Float> HALF =
      VectorSpecies.of(float.class, VectorShape.forBitSize(D.vectorBitSize() / 2));

  @Override
  public void sum(float[] block, int offset, int rows, int lanes, float[] extremes, double[] sums) {
    for (int i = 0; i < lanes; i += F.length()) {
      extremes(block, offset + i, rows, extremes, i);
    }
    for (int i = 0; i < lanes; i += 2 * D.length()) {
      sums(block, offset + i, rows, sums, i);
    }
  }

  // Floats that are not negative order as their bits do, and the minimum of ints is one
  // instruction.
  private static void extremes(float[] block, int first, int rows, float[] extremes, int lane) {
    IntVector lowest = FloatVector.fromArray(F, block, first).reinterpretAsInts();
    IntVector highest = lowest;
    for (int row = 1; row < rows; row++) {
      IntVector bits = FloatVector.fromArray(F, block, first + row * WIDTH).reinterpretAsInts();
      lowest = lowest.min(bits);
      highest = highest.max(bits);
    }
    lowest.reinterpretAsFloats().intoArray(extremes, lane);
    highest.reinterpretAsFloats().intoArray(extremes, WIDTH + lane);
  }

  private static void sums(float[] block, int first, int rows, double[] sums, int lane) {
    DoubleVector sumA = DoubleVector.zero(D);
    DoubleVector sumB = sumA;
    DoubleVector squaresA = sumA;
    DoubleVector squaresB = sumA;
    for (int row = 0; row < rows; row++) {
      int at = first + row * WIDTH;
      DoubleVector a =
          ((DoubleVector)
                  FloatVector.fromArray(HALF, block, at).convertShape(VectorOperators.F2D, D, 0))
              .sub(Tally.ORIGIN_MGDL);
      DoubleVector b =
          ((DoubleVector)
                  FloatVector.fromArray(HALF, block, at + D.length())
                      .convertShape(VectorOperators.F2D, D, 0))
              .sub(Tally.ORIGIN_MGDL);
      sumA = sumA.add(a);
      sumB = sumB.add(b);
      squaresA = squaresA.add(a.mul(a));
      squaresB = squaresB.add(b.mul(b));
    }
    sumA.intoArray(sums, lane);
    sumB.intoArray(sums, lane + D.length());
    squaresA.intoArray(sums, WIDTH + lane);
    squaresB.intoArray(sums, WIDTH + lane + D.length());
  }
}
