package org.glucotrial.study.gaps;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.glucotrial.cluster.Cluster;
import org.glucotrial.device.gap.GapCharacteristic;
import org.glucotrial.device.gap.GapSample;
import org.glucotrial.method.gapfit.GapFitter;
import org.glucotrial.numeric.random.Purpose;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.numeric.stats.JensenShannon;
import org.glucotrial.numeric.stats.KolmogorovSmirnov;
import org.glucotrial.numeric.stats.PermutationKs;
import org.glucotrial.store.Part;
import org.glucotrial.store.Workspace;

/**
 * The gap paper's Monte Carlo assessment (its section 2.4), as an RDD of split x model x replicate
 * tasks.
 */
record GapValidationJob(ResamplingUnits units, List<Split> splits, List<GapSample> real, long seed)
    implements Serializable {
  private record Replicate(int split, int model, int number) implements Serializable {}

  private record Outcome(GapSample simulated, List<List<Object>> rows) implements Serializable {}

  static GapValidationJob of(ResamplingUnits units, List<Split> splits, long seed) {
    return new GapValidationJob(
        units, splits, splits.stream().map(split -> split.real(units)).toList(), seed);
  }

  List<Part> run(Cluster cluster, Workspace workspace, int replicates) throws IOException {
    List<Replicate> tasks = new ArrayList<>();
    for (int split = 0; split < splits.size(); split++) {
      for (int model = 1; model <= GapFitter.MODELS; model++) {
        for (int replicate = 1; replicate <= replicates; replicate++) {
          tasks.add(new Replicate(split, model, replicate));
        }
      }
    }
    Broadcast<GapValidationJob> shared = cluster.context().broadcast(this);
    List<Outcome> outcomes =
        cluster
            .spread(tasks, cluster.partitions(4, tasks.size()))
            .map(task -> shared.value().run(task))
            .collect();

    List<List<Object>> frequencies = new ArrayList<>();
    for (int from = 0; from < tasks.size(); from += replicates) {
      Replicate first = tasks.get(from);
      String split = splits.get(first.split()).name();
      if (first.model() == 1) {
        addFrequencies(frequencies, GapStudyTables.REAL, split, List.of(real.get(first.split())));
      }
      addFrequencies(
          frequencies,
          GapStudyTables.modelName(first.model()),
          split,
          outcomes.subList(from, from + replicates).stream().map(Outcome::simulated).toList());
    }
    return List.of(
        workspace.write(
            GapStudyTables.VALIDATION,
            outcomes.stream().flatMap(outcome -> outcome.rows().stream()).toList()),
        workspace.write(GapStudyTables.FREQUENCIES, frequencies));
  }

  private Outcome run(Replicate task) {
    Split split = splits.get(task.split());
    String model = GapStudyTables.modelName(task.model());
    GapSample simulated =
        split.simulate(
            units,
            task.model(),
            StreamKey.of(seed, split.name() + model).stream(Purpose.GAPS, task.number()));
    return new Outcome(
        simulated,
        Stream.of(GapCharacteristic.values())
            .map(
                characteristic -> {
                  Distribution seen = real.get(task.split()).of(characteristic);
                  Distribution made = simulated.of(characteristic);
                  KolmogorovSmirnov ks = KolmogorovSmirnov.of(seen, made);
                  return List.<Object>of(
                      model,
                      split.name(),
                      characteristic.label(),
                      task.number(),
                      ks.distance(),
                      ks.p(),
                      PermutationKs.p(seen, made),
                      JensenShannon.byValue(seen, made));
                })
            .toList());
  }

  /** The mean and SD, over the datasets, of each value's relative frequency. */
  private static void addFrequencies(
      List<List<Object>> rows, String model, String split, List<GapSample> datasets) {
    for (GapCharacteristic characteristic : GapCharacteristic.values()) {
      List<Distribution> samples =
          datasets.stream()
              .map(dataset -> dataset.of(characteristic))
              .filter(sample -> sample.size() > 0)
              .toList();
      SortedMap<Double, double[]> shares = new TreeMap<>();
      for (int k = 0; k < samples.size(); k++) {
        Distribution sample = samples.get(k);
        for (int i = 0; i < sample.distinctValues(); i++) {
          shares.computeIfAbsent(sample.value(i), value -> new double[samples.size()])[k] =
              (double) sample.count(i) / sample.size();
        }
      }
      shares.forEach(
          (value, own) ->
              rows.add(
                  List.of(
                      model,
                      split,
                      characteristic.label(),
                      value,
                      Distribution.of(own).mean(),
                      Distribution.of(own).sd())));
    }
  }
}
