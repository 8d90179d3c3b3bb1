package org.glucotrial.study.accuracy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.glucotrial.input.Words;
import org.glucotrial.method.accuracy.MardReliability;
import org.glucotrial.method.accuracy.PairPool;
import org.glucotrial.method.accuracy.ShapedPool;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.numeric.stats.Interval;
import org.glucotrial.store.Part;
import org.glucotrial.store.Table;
import org.glucotrial.store.Workspace;
import org.glucotrial.study.accuracy.DesignStudy.Replicate;
import org.glucotrial.study.accuracy.DesignStudy.SimulatedWearer;

/** The tables of {@code accuracy design}, which sum up its drawn studies. */
record DesignTables(DesignStudy design, List<Replicate> studies, double trueMardPct) {
  static final Table LAG =
      Table.named("lag").ints("lag_min").doubles("mean_mard_pct", "min_mard_pct", "max_mard_pct");
  static final Table PAIR_COUNTS =
      spread(Table.named("pair_counts").doubles("reference_error_pct").ints("pairs"))
          .doubles("formula_mri_pct");
  static final Table SENSOR_COUNTS = spread(Table.named("sensor_counts").ints("sensors"));
  static final Table DISTRIBUTIONS =
      Table.named("distributions")
          .text("distribution")
          .doubles("mean_mard_pct", "sd_mard_pct", "mean_wmard_pct", "sd_wmard_pct");
  static final Table PAIRS_NEEDED =
      Table.named("pairs_needed")
          .doubles("reference_error_pct", "wanted_mri_pct", "offset_pct", "pairs", "formula_pairs");
  static final List<Table> ALL =
      List.of(LAG, PAIR_COUNTS, SENSOR_COUNTS, DISTRIBUTIONS, PAIRS_NEEDED);

  private static Table spread(Table keys) {
    return keys.doubles(
        "true_mard_pct", "mean_mard_pct", "low_mard_pct", "high_mard_pct", "mri_pct");
  }

  List<Part> write(List<SimulatedWearer> wearers, Workspace workspace) throws IOException {
    return List.of(
        workspace.write(LAG, lagRows(wearers)),
        workspace.write(PAIR_COUNTS, pairCountRows()),
        workspace.write(SENSOR_COUNTS, sensorCountRows()),
        workspace.write(DISTRIBUTIONS, distributionRows()),
        workspace.write(PAIRS_NEEDED, pairsNeededRows()));
  }

  private double[] ofStudies(ToDoubleFunction<Replicate> value) {
    return studies.stream().mapToDouble(value).toArray();
  }

  private double[] mardsPct(int error, int count) {
    return ofStudies(study -> study.mardsPct().get(error)[count]);
  }

  private List<Object> spreadRow(List<Object> keys, double[] mardsPct) {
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

  private static List<List<Object>> lagRows(List<SimulatedWearer> wearers) {
    return IntStream.rangeClosed(0, DesignStudy.LONGEST_LAG_MIN)
        .mapToObj(
            lagMin -> {
              Distribution mards = Distribution.of(wearers, own -> own.lagMardsPct().get(lagMin));
              return List.<Object>of(lagMin, mards.mean(), mards.quantile(0), mards.quantile(1));
            })
        .toList();
  }

  private List<List<Object>> pairCountRows() {
    double[] errorsPct = design.errorsPct();
    int[] pairCounts = design.pairCounts();
    List<List<Object>> rows = new ArrayList<>();
    for (int error = 0; error < errorsPct.length; error++) {
      for (int count = 0; count < pairCounts.length; count++) {
        int pairs = pairCounts[count];
        List<Object> row = spreadRow(List.of(errorsPct[error], pairs), mardsPct(error, count));
        row.add(
            MardReliability.published(trueMardPct, errorsPct[error])
                .map(formula -> formula.mriPct(pairs))
                .orElse(Double.NaN));
        rows.add(row);
      }
    }
    return rows;
  }

  private List<List<Object>> sensorCountRows() {
    return IntStream.range(0, DesignStudy.SENSORS.size())
        .mapToObj(
            i ->
                spreadRow(
                    List.of(DesignStudy.SENSORS.get(i)),
                    ofStudies(study -> study.bySensorsPct().get(i))))
        .toList();
  }

  private List<List<Object>> distributionRows() {
    ShapedPool.Shape[] shapes = ShapedPool.Shape.values();
    return IntStream.range(0, shapes.length)
        .mapToObj(
            i -> {
              Distribution mards =
                  Distribution.of(studies, study -> study.byShape().get(i).mardPct());
              Distribution wmards =
                  Distribution.of(studies, study -> study.byShape().get(i).wmardPct());
              return List.<Object>of(
                  Words.kebab(shapes[i]), mards.mean(), mards.sd(), wmards.mean(), wmards.sd());
            })
        .toList();
  }

  /** Eq. 17, with the offset and SD of the largest simulated studies. */
  private List<List<Object>> pairsNeededRows() {
    double[] errorsPct = design.errorsPct();
    int largest = design.pairCounts().length - 1;
    List<List<Object>> rows = new ArrayList<>();
    for (int error = 0; error < errorsPct.length; error++) {
      Distribution mards = Distribution.of(mardsPct(error, largest));
      MardReliability simulated =
          new MardReliability(
              mards.mean() - trueMardPct, mards.sd() * Math.sqrt(design.pairCounts()[largest]));
      rows.add(
          List.of(
              errorsPct[error],
              design.wantedMriPct(),
              simulated.offsetPct(),
              simulated.pairsNeeded(design.wantedMriPct()),
              MardReliability.published(trueMardPct, errorsPct[error])
                  .map(formula -> formula.pairsNeeded(design.wantedMriPct()))
                  .orElse(Double.NaN)));
    }
    return rows;
  }
}
