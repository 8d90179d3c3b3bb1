package org.glucotrial.study.trial.job;

import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.glucotrial.analysis.Signal;
import org.glucotrial.analysis.Task;
import org.glucotrial.cluster.Cluster;
import org.glucotrial.outcome.GlucoseSums;
import org.glucotrial.outcome.Metric;
import org.glucotrial.outcome.SignalOutcomes;
import org.glucotrial.protocol.Protocol;
import org.glucotrial.protocol.arm.NamedArm;
import org.glucotrial.simulation.RunLength;
import org.glucotrial.simulation.RunResult;
import org.glucotrial.store.Part;
import org.glucotrial.store.Parts;
import org.glucotrial.store.RowSink;
import org.glucotrial.store.Table;
import org.glucotrial.store.Workspace;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Outcomes by week: those of each task, and their means in the arms that a report shows. */
public final class WeekTables {
  private static final List<Metric> METRICS =
      Stream.of(Metric.values()).filter(Metric::followsFromSums).toList();

  public static final List<Metric> AVERAGED =
      List.of(Metric.PCT_70_180, Metric.PCT_BELOW_70, Metric.MEAN_MGDL);

  public static final Table WEEKS =
      Task.table("weeks")
          .ints("week", "week_days")
          .text("signal")
          .longs("samples")
          .doubles("days")
          .doubles(METRICS.stream().map(Metric::column));

  public static final Table MEANS =
      Table.named("weekly_means")
          .text("arm")
          .ints("week", "week_days")
          .doubles(AVERAGED.stream().map(Metric::column));

  private record Key(String arm, int week, Metric metric) implements Serializable {}

  private WeekTables() {}

  static void addWeeks(
      Function<Table, RowSink> sinks, Task task, RunLength length, RunResult result)
      throws IOException {
    SignalOutcomes cgm = result.cgm();
    for (int week = 1; week <= length.weeks(); week++) {
      sinks.apply(WEEKS).add(row(task, length, week, Signal.BG, result.bg()));
      if (cgm != null) {
        sinks.apply(WEEKS).add(row(task, length, week, Signal.CGM, cgm));
      }
    }
  }

  private static List<@Nullable Object> row(
      Task task, RunLength length, int week, Signal signal, SignalOutcomes outcomes) {
    GlucoseSums sums = outcomes.weeks().get(week - 1);
    List<@Nullable Object> row =
        task.row(week, length.daysInWeek(week), signal.label(), sums.samples(), sums.days());
    METRICS.forEach(metric -> row.add(metric.of(sums)));
    return row;
  }

  /** Of true glucose. The executors' sums are exact, so their order does not matter. */
  static Part writeMeans(
      Cluster cluster,
      Protocol protocol,
      Workspace workspace,
      List<Part> parts,
      List<NamedArm> shown)
      throws IOException {
    RunLength length = protocol.length();
    if (!length.byWeek()) {
      return workspace.write(MEANS, List.of());
    }
    List<String> arms = shown.stream().map(NamedArm::name).toList();
    Map<Key, BigDecimal> sums =
        cluster
            .each(Parts.of(WEEKS, parts))
            .flatMapToPair(part -> read(workspace, part, arms))
            .reduceByKeyLocally(BigDecimal::add);
    List<List<Object>> rows = new ArrayList<>();
    for (String arm : arms) {
      for (int week = 1; week <= length.weeks(); week++) {
        List<Object> row = new ArrayList<>(List.of(arm, week, length.daysInWeek(week)));
        for (Metric metric : AVERAGED) {
          BigDecimal sum = Objects.requireNonNull(sums.get(new Key(arm, week, metric)));
          row.add(sum.doubleValue() / protocol.scenarioCount());
        }
        rows.add(row);
      }
    }
    return workspace.write(MEANS, rows);
  }

  private static Iterator<Tuple2<Key, BigDecimal>> read(
      Workspace workspace, Part part, List<String> arms) throws IOException {
    List<Tuple2<Key, BigDecimal>> values = new ArrayList<>();
    Parts.forEachRow(
        workspace.folder(),
        part,
        row -> {
          if (row.text("signal").equals(Signal.BG.label()) && arms.contains(row.text("arm"))) {
            for (Metric metric : AVERAGED) {
              Key key = new Key(row.text("arm"), row.whole("week"), metric);
              values.add(new Tuple2<>(key, new BigDecimal(row.number(metric.column()))));
            }
          }
        });
    return values.iterator();
  }
}
