package org.glucotrial.numeric.stats;

import java.util.stream.IntStream;
import org.glucotrial.numeric.random.RandomStream;

/** Resamples with replacement. Every bootstrap draws its own here, from a stream of its own. */
public final class Bootstrap {
  /** Where the user does not say how many. */
  public static final int RESAMPLES = 1000;

  private Bootstrap() {}

  /** One resample of so many items: their positions, in the order of drawing. */
  public static IntStream positions(int size, RandomStream random) {
    return IntStream.range(0, size).map(draw -> random.wholeBetween(0, size - 1));
  }

  /** The same as weights: how often each item was drawn. */
  public static int[] weights(int size, RandomStream random) {
    int[] weights = new int[size];
    positions(size, random).forEach(position -> weights[position]++);
    return weights;
  }
}
