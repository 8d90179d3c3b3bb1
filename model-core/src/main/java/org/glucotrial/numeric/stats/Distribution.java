package org.glucotrial.numeric.stats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A sample as its distinct values, ascending, and how often each occurs. Order of arrival is lost.
 */
public final class Distribution implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] values;

  /** How many observations are at or below each value. */
  private final long[] cumulative;

  private Distribution(double[] values, long[] cumulative) {
    this.values = values;
    this.cumulative = cumulative;
  }

  /** NaN is a missing observation, and is left out. */
  public static Distribution of(double... sample) {
    double[] sorted = sample.clone();
    Arrays.sort(sorted);
    long[] cumulative = new long[sorted.length];
    int distinct = 0;
    for (int i = 0; i < sorted.length && !Double.isNaN(sorted[i]); i++) {
      if (distinct == 0 || sorted[i] != sorted[distinct - 1]) {
        sorted[distinct++] = sorted[i];
      }
      cumulative[distinct - 1] = i + 1L;
    }
    return new Distribution(Arrays.copyOf(sorted, distinct), Arrays.copyOf(cumulative, distinct));
  }

  public static Distribution of(DoubleStream sample) {
    return of(sample.toArray());
  }

  public static <T> Distribution of(Collection<T> items, ToDoubleFunction<T> value) {
    return of(items.stream().mapToDouble(value));
  }

  public static Distribution ofCounts(Map<Integer, Long> counts) {
    SortedMap<Integer, Long> sorted = new TreeMap<>(counts);
    sorted.values().removeIf(count -> count == 0);
    long[] cumulative = sorted.values().stream().mapToLong(Long::longValue).toArray();
    Arrays.parallelPrefix(cumulative, Long::sum);
    return new Distribution(
        sorted.keySet().stream().mapToDouble(Integer::doubleValue).toArray(), cumulative);
  }

  public long size() {
    return countBefore(values.length);
  }

  public int distinctValues() {
    return values.length;
  }

  public double value(int index) {
    return values[index];
  }

  public long count(int index) {
    return cumulative[index] - countBefore(index);
  }

  /** How many observations are below the value at this index. */
  long countBefore(int index) {
    return index == 0 ? 0 : cumulative[index - 1];
  }

  /** The observation of this rank, from 1. */
  public double orderStatistic(long rank) {
    int found = Arrays.binarySearch(cumulative, rank);
    return values[found >= 0 ? found : -found - 1];
  }

  /** By linear interpolation, as NumPy, R and DuckDB do by default. NaN if the sample is empty. */
  public double quantile(double share) {
    if (size() == 0) {
      return Double.NaN;
    }
    double position = share * (size() - 1);
    long below = (long) position;
    double lower = orderStatistic(below + 1);
    return position == below
        ? lower
        : lower + (position - below) * (orderStatistic(below + 2) - lower);
  }

  /** The 5th percentile, the three quartiles and the 95th percentile. */
  public DoubleStream centiles() {
    return DoubleStream.of(0.05, 0.25, 0.5, 0.75, 0.95).map(this::quantile);
  }

  public double median() {
    return quantile(0.5);
  }

  public double mean() {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] * count(i);
    }
    return values.length == 1 ? values[0] : sum / size();
  }

  /** The sample SD, with n - 1. */
  public double sd() {
    double mean = mean();
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      squares += (values[i] - mean) * (values[i] - mean) * count(i);
    }
    return size() < 2 ? Double.NaN : Math.sqrt(squares / (size() - 1));
  }

  /** The standard error of the mean. */
  public double standardError() {
    return sd() / Math.sqrt((double) size());
  }

  /** Walks the values of two samples together, ascending. */
  static void merge(Distribution a, Distribution b, CountsVisitor visitor) {
    int i = 0;
    int j = 0;
    while (i < a.values.length || j < b.values.length) {
      boolean fromA = j == b.values.length || (i < a.values.length && a.values[i] <= b.values[j]);
      boolean fromB = i == a.values.length || (j < b.values.length && b.values[j] <= a.values[i]);
      visitor.visit(fromA ? a.count(i++) : 0, fromB ? b.count(j++) : 0);
    }
  }

  interface CountsVisitor {
    void visit(long inA, long inB);
  }
}
