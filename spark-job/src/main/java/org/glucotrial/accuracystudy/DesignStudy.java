package org.glucotrial.accuracystudy;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.glucotrial.accuracy.ClinicStudy;
import org.glucotrial.accuracy.PairPool;
import org.glucotrial.accuracy.Participant;
import org.glucotrial.accuracy.Reliability;
import org.glucotrial.accuracy.ShapedPool;
import org.glucotrial.cluster.Cluster;
import org.glucotrial.input.Words;
import org.glucotrial.random.Purpose;
import org.glucotrial.random.RandomStream;
import org.glucotrial.random.StreamKey;
import org.glucotrial.stats.Distribution;
import org.glucotrial.stats.Interval;
import org.glucotrial.store.Part;
import org.glucotrial.store.Table;
import org.glucotrial.store.Workspace;

/**
 * The Monte Carlo of Schrangl et al. 2018: what studies of a sensor would measure. One job
 * simulates the participants, and another draws studies from their pairs. A study depends on the
 * seed and its number alone.
 */
public record DesignStudy(
    ClinicStudy clinic,
    int replicates,
    int plannedPairs,
    double plannedErrorPct,
    double wantedMriPct)
    implements Serializable {
  public static final Table LAG =
      Table.named("lag").ints("lag_min").doubles("mean_mard_pct", "min_mard_pct", "max_mard_pct");
  public static final Table PAIR_COUNTS =
      spread(Table.named("pair_counts").doubles("reference_error_pct").ints("pairs"))
          .doubles("formula_mri_pct");
  public static final Table SENSOR_COUNTS = spread(Table.named("sensor_counts").ints("sensors"));
  public static final Table DISTRIBUTIONS =
      Table.named("distributions")
          .text("distribution")
          .doubles("mean_mard_pct", "sd_mard_pct", "mean_wmard_pct", "sd_wmard_pct");
  public static final Table PAIRS_NEEDED =
      Table.named("pairs_needed")
          .doubles("reference_error_pct", "wanted_mri_pct", "offset_pct", "pairs", "formula_pairs");
  public static final List<Table> TABLES =
      List.of(LAG, PAIR_COUNTS, SENSOR_COUNTS, DISTRIBUTIONS, PAIRS_NEEDED);

  private static final int LONGEST_LAG_MIN = 20;
  private static final List<Integer> SENSORS = List.of(5, 10, 20, 50, 100, 200);

  private record Wearer(PairPool pairs, List<Double> lagMardsPct) implements Serializable {}

  private record Source(PairPool pool, List<ShapedPool> shaped, List<Double> sensorMardsPct)
      implements Serializable {}

  /** The first list is by reference error, and its arrays by number of pairs. */
  private record Replicate(
      List<double[]> mardsPct, List<Double> bySensorsPct, List<ShapedPool.Study> byShape)
      implements Serializable {}

  private static Table spread(Table keys) {
    return keys.doubles(
        "true_mard_pct", "mean_mard_pct", "low_mard_pct", "high_mard_pct", "mri_pct");
  }

  private double[] errorsPct() {
    return DoubleStream.of(0, 5, 10, 15, 20, plannedErrorPct).distinct().sorted().toArray();
  }

  private int[] pairCounts() {
    return IntStream.of(50, 100, 200, 500, 1000, 2000, 5000, 10_000, plannedPairs)
        .distinct()
        .sorted()
        .toArray();
  }

  public List<Part> run(Cluster cluster, Workspace workspace, Consumer<String> warnings)
      throws IOException {
    List<Wearer> wearers = numbers(cluster, clinic.cohort().size()).map(this::wearer).collect();
    PairPool pool = PairPool.joined(wearers.stream().map(Wearer::pairs).toList());
    pool.coverage()
        .shortfalls()
        .forEach(
            shortfall -> warnings.accept("the simulated glucose is thin for WMARD: " + shortfall));
    Broadcast<Source> source =
        cluster
            .context()
            .broadcast(
                new Source(
                    pool,
                    Stream.of(ShapedPool.Shape.values())
                        .map(shape -> new ShapedPool(pool, shape))
                        .toList(),
                    wearers.stream().map(wearer -> wearer.pairs().mardPct()).toList()));
    List<Replicate> studies =
        numbers(cluster, replicates).map(number -> replicate(source.value(), number)).collect();
    double trueMardPct = pool.mardPct();
    return List.of(
        workspace.write(LAG, lagRows(wearers)),
        workspace.write(PAIR_COUNTS, pairCountRows(studies, trueMardPct)),
        workspace.write(SENSOR_COUNTS, sensorCountRows(studies, trueMardPct)),
        workspace.write(DISTRIBUTIONS, distributionRows(studies)),
        workspace.write(PAIRS_NEEDED, pairsNeededRows(studies, trueMardPct)));
  }

  private static JavaRDD<Integer> numbers(Cluster cluster, int count) {
    return cluster
        .context()
        .parallelize(
            IntStream.range(0, count).boxed().toList(), Math.min(count, 2 * cluster.cores()));
  }

  private Wearer wearer(int index) {
    Participant participant = clinic.participant(index);
    return new Wearer(
        participant.exactPairs(),
        IntStream.rangeClosed(0, LONGEST_LAG_MIN).mapToObj(participant::lagMardPct).toList());
  }

  private Replicate replicate(Source source, int number) {
    Function<String, RandomStream> stream =
        part -> StreamKey.of(clinic.seed(), part).stream(Purpose.RESAMPLING, number);
    RandomStream sensors = stream.apply("sensors");
    List<Double> mardsPct = source.sensorMardsPct();
    return new Replicate(
        List.of(source.pool().drawMardsPct(errorsPct(), pairCounts(), stream.apply("pairs"))),
        SENSORS.stream()
            .map(
                count ->
                    IntStream.range(0, count)
                            .mapToDouble(
                                i -> mardsPct.get(sensors.wholeBetween(0, mardsPct.size() - 1)))
                            .sum()
                        / count)
            .toList(),
        source.shaped().stream()
            .map(shaped -> shaped.draw(plannedPairs, stream.apply("shapes")))
            .toList());
  }

  private static <T> double[] values(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).toArray();
  }

  private static double[] mardsPct(List<Replicate> studies, int error, int count) {
    return values(studies, study -> study.mardsPct().get(error)[count]);
  }

  private static List<Object> spreadRow(List<Object> keys, double[] mardsPct, double trueMardPct) {
    Distribution spread = Distribution.of(mardsPct);
    Interval central = Interval.ofPercentiles(spread);
    List<Object> row = new ArrayList<>(keys);
    Collections.addAll(
        row,
        trueMardPct,
        spread.mean(),
        central.low(),
        central.high(),
        PairPool.mriPct(mardsPct, trueMardPct));
    return row;
  }

  private static List<List<Object>> lagRows(List<Wearer> wearers) {
    return IntStream.rangeClosed(0, LONGEST_LAG_MIN)
        .mapToObj(
            lagMin -> {
              Distribution mards =
                  Distribution.of(values(wearers, wearer -> wearer.lagMardsPct().get(lagMin)));
              return List.<Object>of(lagMin, mards.mean(), mards.quantile(0), mards.quantile(1));
            })
        .toList();
  }

  private List<List<Object>> pairCountRows(List<Replicate> studies, double trueMardPct) {
    double[] errorsPct = errorsPct();
    int[] pairCounts = pairCounts();
    List<List<Object>> rows = new ArrayList<>();
    for (int error = 0; error < errorsPct.length; error++) {
      for (int count = 0; count < pairCounts.length; count++) {
        int pairs = pairCounts[count];
        List<Object> row =
            spreadRow(
                List.of(errorsPct[error], pairs), mardsPct(studies, error, count), trueMardPct);
        row.add(
            Reliability.published(trueMardPct, errorsPct[error])
                .map(formula -> formula.mriPct(pairs))
                .orElse(Double.NaN));
        rows.add(row);
      }
    }
    return rows;
  }

  private static List<List<Object>> sensorCountRows(List<Replicate> studies, double trueMardPct) {
    return IntStream.range(0, SENSORS.size())
        .mapToObj(
            i ->
                spreadRow(
                    List.of(SENSORS.get(i)),
                    values(studies, study -> study.bySensorsPct().get(i)),
                    trueMardPct))
        .toList();
  }

  private static List<List<Object>> distributionRows(List<Replicate> studies) {
    ShapedPool.Shape[] shapes = ShapedPool.Shape.values();
    return IntStream.range(0, shapes.length)
        .mapToObj(
            i -> {
              Distribution mards =
                  Distribution.of(values(studies, study -> study.byShape().get(i).mardPct()));
              Distribution wmards =
                  Distribution.of(values(studies, study -> study.byShape().get(i).wmardPct()));
              return List.<Object>of(
                  Words.kebab(shapes[i]), mards.mean(), mards.sd(), wmards.mean(), wmards.sd());
            })
        .toList();
  }

  /** Eq. 17, with the offset and SD of the largest simulated studies. */
  private List<List<Object>> pairsNeededRows(List<Replicate> studies, double trueMardPct) {
    double[] errorsPct = errorsPct();
    int largest = pairCounts().length - 1;
    List<List<Object>> rows = new ArrayList<>();
    for (int error = 0; error < errorsPct.length; error++) {
      Distribution mards = Distribution.of(mardsPct(studies, error, largest));
      Reliability simulated =
          new Reliability(
              mards.mean() - trueMardPct, mards.sd() * Math.sqrt(pairCounts()[largest]));
      rows.add(
          List.of(
              errorsPct[error],
              wantedMriPct,
              simulated.offsetPct(),
              simulated.pairsNeeded(wantedMriPct),
              Reliability.published(trueMardPct, errorsPct[error])
                  .map(formula -> formula.pairsNeeded(wantedMriPct))
                  .orElse(Double.NaN)));
    }
    return rows;
  }
}
