package org.glucotrial.gapstudy;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.glucotrial.analysis.OutcomeTables;
import org.glucotrial.analysis.Task;
import org.glucotrial.cgm.CgmData;
import org.glucotrial.cluster.Cluster;
import org.glucotrial.gap.Wear;
import org.glucotrial.gapfit.GapCounts;
import org.glucotrial.gapfit.GapFitter;
import org.glucotrial.gapfit.GapFitter.Estimate;
import org.glucotrial.gapfit.Groups;
import org.glucotrial.gapfit.Lifetime;
import org.glucotrial.gapfit.Tosses;
import org.glucotrial.gapstudy.WearRules.Candidate;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Words;
import org.glucotrial.protocol.GapFile;
import org.glucotrial.random.Purpose;
import org.glucotrial.random.RandomStream;
import org.glucotrial.random.StreamKey;
import org.glucotrial.stats.Distribution;
import org.glucotrial.stats.Interval;
import org.glucotrial.store.Part;
import org.glucotrial.store.PartWriters;
import org.glucotrial.store.Table;
import org.glucotrial.store.Workspace;

/**
 * Fits the gap models to real wears, and assesses them.
 *
 * @param replicates simulated datasets for each model and split
 * @param resamples of the subjects, for the confidence intervals
 */
public record GapStudy(
    WearRules rules,
    GapFitter fitter,
    boolean earlyFailures,
    int replicates,
    int resamples,
    long seed)
    implements Serializable {
  private static final int LEAST_WEARS = Split.CROSS_VALIDATION_FOLDS;
  private static final int LEAST_GAPS = 5;
  private static final String LIFETIME = "lifetime";

  public static final List<String> ENTRIES =
      Stream.of(
              CgmData.TABLES.stream(),
              IntStream.rangeClosed(1, GapFitter.MODELS).mapToObj(GapStudy::fileName),
              Stream.of(
                      OutcomeTables.SENSORS,
                      OutcomeTables.GAPS,
                      GapStudyTables.WEARS,
                      GapStudyTables.PARAMETERS,
                      GapStudyTables.VALIDATION,
                      GapStudyTables.FREQUENCIES,
                      GapStudyTables.MODELS)
                  .map(Table::name))
          .flatMap(names -> names)
          .toList();

  private static String fileName(int model) {
    return GapStudyTables.modelName(model) + ".yaml";
  }

  /** Every wear in the files. Refuses too little data. */
  public List<Candidate> findWears(CgmData data) {
    List<Candidate> candidates =
        data.wearers().flatMap(wearer -> rules.apply(wearer).iterator()).collect();
    List<Wear> kept = kept(candidates).map(Candidate::wear).toList();
    int gaps = kept.stream().mapToInt(wear -> wear.gaps().size()).sum();
    if (kept.size() < LEAST_WEARS || gaps < LEAST_GAPS) {
      String rejected =
          candidates.stream()
              .map(Candidate::rejection)
              .filter(Objects::nonNull)
              .collect(Collectors.groupingBy(reason -> reason, TreeMap::new, Collectors.counting()))
              .entrySet()
              .stream()
              .map(reason -> reason.getValue() + " " + reason.getKey())
              .collect(Collectors.joining(", "));
      throw new BadInputException(
          "too little data: found "
              + Words.count(kept.size(), "wear")
              + " of "
              + Words.number(rules.minDays())
              + " to "
              + Words.number(rules.maxDays())
              + " days, with "
              + Words.count(gaps, "gap")
              + "; at least "
              + LEAST_WEARS
              + " wears and "
              + LEAST_GAPS
              + " gaps are needed"
              + (rejected.isEmpty()
                  ? ""
                  : ". Not kept: " + rejected + " (see --sensor-life-days)"));
    }
    return candidates;
  }

  private static Stream<Candidate> kept(List<Candidate> candidates) {
    return candidates.stream().filter(candidate -> candidate.rejection() == null);
  }

  public List<Part> run(
      Cluster cluster, List<Candidate> candidates, Workspace workspace, Consumer<String> warnings)
      throws IOException {
    Collection<List<Wear>> bySubject =
        kept(candidates)
            .collect(
                Collectors.groupingBy(
                    Candidate::subject,
                    TreeMap::new,
                    Collectors.mapping(Candidate::wear, Collectors.toList())))
            .values();
    boolean bySensor = bySubject.size() < Split.CROSS_VALIDATION_FOLDS;
    if (bySensor) {
      warnings.accept(
          "with only "
              + Words.count(bySubject.size(), "subject")
              + ", sensors are resampled and split in place of subjects; the intervals hold for"
              + " these people only");
    }
    Units units =
        Units.of(
            bySensor
                ? kept(candidates).map(candidate -> List.of(candidate.wear())).toList()
                : bySubject,
            fitter);
    GapFitter settled = fitter.settledOn(units.countsOf(units.all()));
    List<GapFitter.Fit> fits = fitAll(settled, units.countsOf(units.all()));
    List<List<Object>> parameters = parameters(cluster, units, settled, fits);
    List<Double> failureChance =
        earlyFailures ? fitLifetimes(candidates, bySensor, parameters) : List.of(0.0);
    for (int model = 1; model <= GapFitter.MODELS; model++) {
      GapFile.write(
          workspace.folder().child(fileName(model)),
          fits.get(model - 1).model().withFailures(failureChance),
          "Model "
              + model
              + ", fitted to "
              + Words.count(kept(candidates).count(), "wear")
              + " of "
              + Words.count(bySubject.size(), "subject"));
    }

    List<Integer> order = units.shuffled(StreamKey.of(seed, "split").stream(Purpose.RESAMPLING));
    List<Split> splits =
        List.of(
            Split.onEverything(units, fitter),
            Split.trainAndTest(units, fitter, order),
            Split.crossValidation(units, fitter, order));
    List<Part> parts = new ArrayList<>(writeWears(workspace, candidates));
    parts.add(workspace.write(GapStudyTables.PARAMETERS, parameters));
    parts.add(
        workspace.write(GapStudyTables.MODELS, ranking(units, fits, splits.get(0), splits.get(2))));
    parts.addAll(Validation.of(units, splits, seed).run(cluster, workspace, replicates));
    return parts;
  }

  private static List<GapFitter.Fit> fitAll(GapFitter fitter, List<GapCounts> sensors) {
    return IntStream.rangeClosed(1, GapFitter.MODELS)
        .mapToObj(model -> fitter.fit(model, sensors, false))
        .toList();
  }

  private List<Integer> resample(int size, int number) {
    RandomStream random = StreamKey.of(seed, "bootstrap").stream(Purpose.RESAMPLING, number);
    return IntStream.range(0, size).mapToObj(i -> random.wholeBetween(0, size - 1)).toList();
  }

  private List<List<Object>> parameters(
      Cluster cluster, Units units, GapFitter settled, List<GapFitter.Fit> fits) {
    Broadcast<Units> shared = cluster.context().broadcast(units);
    List<List<GapFitter.Fit>> refits =
        cluster
            .context()
            .parallelize(IntStream.range(0, resamples).boxed().toList(), 4 * cluster.cores())
            .map(
                number ->
                    fitAll(
                        settled, shared.value().countsOf(resample(shared.value().size(), number))))
            .collect();
    List<List<Object>> rows = new ArrayList<>();
    IntStream.range(0, fits.size())
        .forEach(
            m ->
                addEstimates(
                    rows,
                    GapStudyTables.modelName(m + 1),
                    fits.get(m).estimates(),
                    refits.stream().map(refit -> refit.get(m).estimates()).toList()));
    return rows;
  }

  private static void addEstimates(
      List<List<Object>> rows,
      String model,
      List<Estimate> estimates,
      List<List<Estimate>> resampled) {
    IntStream.range(0, estimates.size())
        .forEach(
            i -> {
              Estimate estimate = estimates.get(i);
              Interval interval =
                  estimate.exposure() == 0
                      ? Interval.NONE
                      // Resampling cannot show the doubt about what was never seen; the rule of
                      // three does.
                      : estimate.events() == 0
                          ? new Interval(0, Math.min(1, 3.0 / estimate.exposure()))
                          : Interval.ofPercentiles(
                              Distribution.of(
                                  resampled.stream()
                                      .mapToDouble(own -> own.get(i).value())
                                      .toArray()));
              rows.add(
                  List.of(
                      model,
                      estimate.parameter(),
                      estimate.appliesTo(),
                      estimate.value(),
                      interval.low(),
                      interval.high(),
                      estimate.events(),
                      estimate.exposure()));
            });
  }

  private List<Double> fitLifetimes(
      List<Candidate> candidates, boolean bySensor, List<List<Object>> parameters) {
    List<List<Lifetime>> units =
        List.copyOf(
            candidates.stream()
                .filter(candidate -> candidate.lifetime() != null)
                .collect(
                    Collectors.groupingBy(
                        candidate ->
                            candidate.subject() + (bySensor ? "\n" + candidate.sensor() : ""),
                        TreeMap::new,
                        Collectors.mapping(
                            candidate -> Objects.requireNonNull(candidate.lifetime()),
                            Collectors.toList())))
                .values());
    Function<Stream<List<Lifetime>>, Tosses> table =
        chosen -> Lifetime.table(chosen.flatMap(List::stream).toList(), rules.minDays());
    Tosses all = table.apply(units.stream());
    Groups groups = all.runsByBic();
    Function<Tosses, List<Estimate>> estimates =
        tosses ->
            GapFitter.describe("failure_chance", tosses, groups, tosses.chances(groups, false));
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

  /**
   * Recommends the first model whose held-out likelihood is within one standard error of the best.
   */
  private static List<List<Object>> ranking(
      Units units, List<GapFitter.Fit> fits, Split everything, Split heldOut) {
    List<double[]> scores =
        IntStream.rangeClosed(1, GapFitter.MODELS)
            .mapToObj(model -> heldOut.logLikelihoods(units, model))
            .toList();
    double[] best =
        Collections.max(scores, Comparator.comparingDouble(score -> DoubleStream.of(score).sum()));
    List<List<Object>> rows = new ArrayList<>();
    boolean found = false;
    for (int model = 1; model <= GapFitter.MODELS; model++) {
      double[] own = scores.get(model - 1);
      Distribution behind =
          Distribution.of(
              IntStream.range(0, own.length).mapToDouble(unit -> best[unit] - own[unit]).toArray());
      boolean recommended = !found && behind.mean() <= behind.standardError();
      found |= recommended;
      rows.add(
          List.of(
              GapStudyTables.modelName(model),
              fits.get(model - 1).estimates().size(),
              DoubleStream.of(everything.logLikelihoods(units, model)).sum(),
              DoubleStream.of(own).sum(),
              behind.mean() * own.length,
              behind.standardError() * own.length,
              recommended));
    }
    return rows;
  }

  private static List<Part> writeWears(Workspace workspace, List<Candidate> candidates)
      throws IOException {
    try (PartWriters writers =
        new PartWriters(
            workspace,
            0,
            List.of(GapStudyTables.WEARS, OutcomeTables.SENSORS, OutcomeTables.GAPS))) {
      for (Candidate c : candidates) {
        writers
            .of(GapStudyTables.WEARS)
            .add(
                c.subject(),
                c.sensor(),
                c.sensorId().isEmpty() ? null : c.sensorId(),
                c.wear().insertedMinute(),
                c.days(),
                c.rejection() == null,
                c.rejection());
        if (c.rejection() == null) {
          OutcomeTables.addWear(
              writers.of(OutcomeTables.SENSORS),
              writers.of(OutcomeTables.GAPS),
              new Task(c.subject(), GapStudyTables.REAL, 1),
              c.sensor(),
              c.wear());
        }
      }
      return writers.finish();
    }
  }
}
