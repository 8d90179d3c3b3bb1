package org.glucotrial.analysis;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What one part of a study says of one series, for a group of arms: each arm's value in each
 * scenario, arm after arm (empty if the part has none), or for a pooled series the count of each
 * value.
 */
final class Slice implements Serializable {
  private static final long serialVersionUID = 1;

  final int part;
  final int scenarios;
  final double[] values;
  final List<Map<Integer, Long>> counts;

  Slice(int part, int scenarios, double[] values, List<Map<Integer, Long>> counts) {
    this.part = part;
    this.scenarios = scenarios;
    this.values = values;
    this.counts = counts;
  }
}
