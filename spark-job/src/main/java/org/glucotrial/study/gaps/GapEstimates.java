package org.glucotrial.study.gaps;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.glucotrial.cluster.Cluster;
import org.glucotrial.method.gapfit.BinomialCounts;
import org.glucotrial.method.gapfit.GapFitter;
import org.glucotrial.method.gapfit.GapFitter.Estimate;
import org.glucotrial.method.gapfit.Groups;
import org.glucotrial.method.gapfit.Lifetime;
import org.glucotrial.numeric.random.Purpose;
import org.glucotrial.numeric.random.RandomStream;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.numeric.stats.Bootstrap;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.numeric.stats.Interval;
import org.glucotrial.study.gaps.WearRules.Candidate;

/** The rows of the parameters table: estimates, with intervals from resampling the units. */
record GapEstimates(int resamples, long seed) implements Serializable {
  private static final String LIFETIME = "lifetime";

  private List<Integer> resample(int size, int number) {
    RandomStream random = StreamKey.of(seed, "bootstrap").stream(Purpose.RESAMPLING, number);
    return Bootstrap.positions(size, random).boxed().toList();
  }

  /** A row for each parameter of each fit. */
  List<List<Object>> parameters(
      Cluster cluster, ResamplingUnits units, GapFitter settled, List<GapFitter.Fit> fits) {
    Broadcast<ResamplingUnits> shared = cluster.context().broadcast(units);
    List<List<GapFitter.Fit>> refits =
        cluster
            .numbers(resamples, cluster.partitions(4, resamples / 4))
            .map(
                number ->
                    settled.fitAll(
                        shared.value().countsOf(resample(shared.value().size(), number))))
            .collect();
    List<List<Object>> rows = new ArrayList<>();
    for (int m = 0; m < fits.size(); m++) {
      int model = m;
      List<List<Estimate>> resampled =
          refits.stream().map(refit -> refit.get(model).estimates()).toList();
      addEstimates(rows, GapStudyTables.modelName(m + 1), fits.get(m).estimates(), resampled);
    }
    return rows;
  }

  private static void addEstimates(
      List<List<Object>> rows,
      String model,
      List<Estimate> estimates,
      List<List<Estimate>> resampled) {
    for (int i = 0; i < estimates.size(); i++) {
      Estimate e = estimates.get(i);
      Interval interval = interval(e, i, resampled);
      rows.add(
          List.of(
              model,
              e.parameter(),
              e.appliesTo(),
              e.value(),
              interval.low(),
              interval.high(),
              e.events(),
              e.exposure()));
    }
  }

  private static Interval interval(Estimate estimate, int index, List<List<Estimate>> resampled) {
    // A chance without an event of its own is a pooled one, of which this exposure says nothing.
    if (estimate.exposure() == 0 || (estimate.events() == 0 && estimate.value() > 0)) {
      return Interval.NONE;
    }
    // Resampling cannot show the doubt about what was never seen; the rule of three does.
    if (estimate.events() == 0) {
      return new Interval(0, Math.min(1, 3.0 / estimate.exposure()));
    }
    return Interval.ofPercentiles(Distribution.of(resampled, own -> own.get(index).value()));
  }

  /** The chance of an early failure by day. Its rows are added to the parameters. */
  List<Double> fitLifetimes(
      List<Candidate> candidates, boolean bySensor, double minDays, List<List<Object>> parameters) {
    Map<String, List<Lifetime>> byUnit = new TreeMap<>();
    for (Candidate own : candidates) {
      if (own.lifetime() != null) {
        String unit = own.subject() + (bySensor ? "\n" + own.sensor() : "");
        byUnit.computeIfAbsent(unit, key -> new ArrayList<>()).add(own.lifetime());
      }
    }
    List<List<Lifetime>> units = List.copyOf(byUnit.values());
    Function<Stream<List<Lifetime>>, BinomialCounts> table =
        chosen -> Lifetime.table(chosen.flatMap(List::stream).toList(), minDays);
    BinomialCounts all = table.apply(units.stream());
    Groups groups = all.runsByBic();
    Function<BinomialCounts, List<Estimate>> estimates =
        counts ->
            GapFitter.describe("failure_chance", counts, groups, counts.chances(groups, false));
    addEstimates(
        parameters,
        LIFETIME,
        estimates.apply(all),
        IntStream.range(0, resamples)
            .mapToObj(
                number ->
                    estimates.apply(
                        table.apply(resample(units.size(), number).stream().map(units::get))))
            .toList());
    // A sensor that has lasted long enough to be kept has not died early.
    return Stream.concat(all.chances(groups, false).stream(), Stream.of(0.0)).toList();
  }
}
