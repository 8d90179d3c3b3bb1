package org.glucotrial.protocol.sweep;

import java.io.Serializable;
import java.util.List;

/**
 * The sampled arms that stand behind an arm with {@code vary}. Arms are positions in the protocol.
 *
 * @param centre the arm itself, with every varied setting at the middle of its range
 * @param arms by sample: point a, point b, and then a with each setting in turn taken from b
 */
public record Variation(int centre, List<Range> ranges, List<List<Integer>> arms)
    implements Serializable {
  /** A setting's ends, and its value at each sample's two points. A time of day is in minutes. */
  public record Range(String key, double from, double to, List<Double> atA, List<Double> atB)
      implements Serializable {}

  /** Of an arm that varies nothing, and so is the same at every point. */
  public static Variation none(int arm) {
    return new Variation(arm, List.of(), List.of());
  }

  public int armAtA(int sample) {
    return arms.isEmpty() ? centre : arms.get(sample).get(0);
  }

  public int armAtB(int sample) {
    return arms.isEmpty() ? centre : arms.get(sample).get(1);
  }

  /** At point a, but with this setting from b. A setting that it does not vary changes nothing. */
  public int armMixed(int sample, String key) {
    for (int i = 0; i < ranges.size(); i++) {
      if (ranges.get(i).key().equals(key)) {
        return arms.get(sample).get(2 + i);
      }
    }
    return armAtA(sample);
  }
}
