package org.glucotrial.analysis;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.numeric.random.Purpose;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.numeric.stats.Interval;
import org.glucotrial.numeric.stats.SobolIndices;
import org.glucotrial.protocol.sweep.Variation;
import org.glucotrial.store.PartWriters;
import org.glucotrial.store.RowSink;
import org.jspecify.annotations.Nullable;

/** The answer to one question for one metric, from the mean over subjects at each point. */
final class SensitivityRows {
  private static final int BINS = 8;

  /**
   * A mean, and the sign that its 95% interval over subjects has; 0 if that includes 0, and NaN for
   * one subject.
   */
  record Estimate(double mean, double clearSign) implements Serializable {
    static Estimate of(Distribution values) {
      Interval interval = Interval.ofMean(values);
      return new Estimate(
          values.mean(),
          interval.low() > 0
              ? 1
              : interval.high() < 0 ? -1 : Double.isNaN(interval.low()) ? Double.NaN : 0);
    }
  }

  private final SensitivityQuestion question;
  private final Map<SensitivityQuestion.Pair, Estimate> estimates;
  private final List<@Nullable Object> start;
  private final double centre;

  /** At every point a, and then at every point b: the draws that are uniform on all the ranges. */
  private final List<Estimate> draws;

  private SensitivityRows(
      Design design,
      Series series,
      SensitivityQuestion question,
      Map<SensitivityQuestion.Pair, Estimate> estimates) {
    this.question = question;
    this.estimates = estimates;
    SensitivityQuestion.Pair middle = question.centre();
    start =
        Arrays.asList(
            design.arms().get(middle.arm()),
            question.baseline() == null ? null : design.arms().get(middle.baseline()),
            series.measure().name());
    centre = at(middle).mean();
    draws = Stream.concat(question.atA().stream(), question.atB().stream()).map(this::at).toList();
  }

  /** A question is left out if some point has no value of this metric. */
  static void write(
      Design design,
      Series series,
      Map<SensitivityQuestion.Pair, Estimate> estimates,
      PartWriters writers)
      throws IOException {
    for (SensitivityQuestion question : design.questions()) {
      if (!estimates.isEmpty() && question.pairs().allMatch(estimates::containsKey)) {
        SensitivityRows rows = new SensitivityRows(design, series, question, estimates);
        rows.addIndices(writers.of(SensitivityTables.INDICES));
        rows.addSpread(writers.of(SensitivityTables.SPREAD));
        for (Variation.Range range : question.ranges()) {
          rows.addEffect(writers.of(SensitivityTables.EFFECTS), range);
        }
      }
    }
  }

  private Estimate at(SensitivityQuestion.Pair pair) {
    return Objects.requireNonNull(estimates.get(pair));
  }

  private double[] means(List<SensitivityQuestion.Pair> pairs) {
    return pairs.stream().mapToDouble(pair -> at(pair).mean()).toArray();
  }

  private List<@Nullable Object> row(Object... more) {
    List<@Nullable Object> row = new ArrayList<>(start);
    Collections.addAll(row, more);
    return row;
  }

  /** NaN unless this is a difference, and has a sign at the centre. */
  private <T> double pctOfSigned(List<T> items, Predicate<T> counted) {
    return question.baseline() == null || centre == 0
        ? Double.NaN
        : 100.0 * items.stream().filter(counted).count() / items.size();
  }

  private boolean keepsSign(double value) {
    return Math.signum(value) == Math.signum(centre);
  }

  private void addIndices(RowSink sink) throws IOException {
    List<Variation.Range> ranges = question.ranges();
    double[] a = means(question.atA());
    double[][] mixed =
        ranges.stream().map(range -> means(question.mixed(range))).toArray(double[][]::new);
    List<SobolIndices> indices =
        SobolIndices.of(
            a,
            means(question.atB()),
            mixed,
            StreamKey.of(0, "sensitivity").stream(Purpose.RESAMPLING));
    List<Integer> samples = IntStream.range(0, a.length).boxed().toList();
    for (int i = 0; i < ranges.size(); i++) {
      SobolIndices own = indices.get(i);
      double[] redrawn = mixed[i];
      sink.add(
          row(
              ranges.get(i).key(),
              own.firstOrder(),
              own.firstOrderInterval().low(),
              own.firstOrderInterval().high(),
              own.total(),
              own.totalInterval().low(),
              own.totalInterval().high(),
              pctOfSigned(samples, sample -> keepsSign(a[sample]) != keepsSign(redrawn[sample]))));
    }
  }

  private void addSpread(RowSink sink) throws IOException {
    Distribution all = Distribution.of(draws, Estimate::mean);
    sink.add(
        row(
            draws.size(),
            centre,
            all.mean(),
            all.sd(),
            all.quantile(0.05),
            all.quantile(0.95),
            all.quantile(0),
            all.quantile(1),
            pctOfSigned(draws, draw -> keepsSign(draw.mean())),
            pctClearly(1),
            pctClearly(-1)));
  }

  private double pctClearly(int side) {
    return draws.stream().anyMatch(draw -> Double.isNaN(draw.clearSign()))
        ? Double.NaN
        : pctOfSigned(draws, draw -> keepsSign(side * draw.clearSign()));
  }

  private void addEffect(RowSink sink, Variation.Range range) throws IOException {
    List<Double> values = Stream.concat(range.atA().stream(), range.atB().stream()).toList();
    Map<Integer, List<Integer>> bins =
        IntStream.range(0, values.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i ->
                        Math.min(
                            BINS - 1,
                            (int)
                                (BINS
                                    * (values.get(i) - range.from())
                                    / (range.to() - range.from()))),
                    TreeMap::new,
                    Collectors.toList()));
    for (List<Integer> bin : bins.values()) {
      sink.add(
          row(
              range.key(),
              bin.size(),
              Distribution.of(bin, values::get).mean(),
              Distribution.of(bin, i -> draws.get(i).mean()).mean(),
              pctOfSigned(bin, i -> keepsSign(draws.get(i).mean()))));
    }
  }
}
