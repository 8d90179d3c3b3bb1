package org.glucotrial.report;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.glucotrial.analysis.Signal;
import org.glucotrial.analysis.StatisticsTables;
import org.glucotrial.outcome.Metric;
import org.glucotrial.outcome.Window;
import org.glucotrial.protocol.question.Measure;
import org.glucotrial.store.Result;
import org.glucotrial.store.Row;

/** The rows of a summary table that reports use, by arm. */
public final class Summary {
  private final Map<List<String>, Row> rows = new HashMap<>();
  private final String signal;

  /** The signal is the one that is meant where none is named. */
  public Summary(Result result, Signal signal) throws IOException {
    this(result, signal, arm -> true);
  }

  public Summary(Result result, Signal signal, Predicate<String> arms) throws IOException {
    this.signal = signal.label();

    // A wide sweep has millions of rows, most of them of no interest here.
    Predicate<Row> wanted =
        row ->
            row.text("window").equals(Window.ALL.label())
                ? row.text("signal").equals(this.signal)
                    || row.text("metric").matches("pct_active|pct_70_180.*|gap.*")
                : row.text("signal").equals(this.signal)
                    && (ThesisOutcome.METRICS.contains(row.text("metric"))
                        || row.text("metric").equals(Metric.PCT_BELOW_54.column()));
    for (Row row :
        result.rows(StatisticsTables.SUMMARY, wanted.and(own -> arms.test(own.text("arm"))))) {
      rows.put(
          List.of(row.text("arm"), row.text("window"), row.text("signal"), row.text("metric")),
          row);
    }
  }

  public Optional<Row> find(String arm, Window window, String metric) {
    return Optional.ofNullable(rows.get(List.of(arm, window.label(), signal, metric)));
  }

  public Optional<Row> ofSensor(String arm, String metric) {
    return Optional.ofNullable(
        rows.get(List.of(arm, Window.ALL.label(), Signal.CGM.label(), metric)));
  }

  /** A statistic over the whole period; NaN if there is none. */
  public double get(String arm, String metric, String statistic) {
    return find(arm, Window.ALL, metric).map(row -> row.number(statistic)).orElse(Double.NaN);
  }

  /** "median (q1-q3)", scaled; a dash if there is none. */
  public String quartiles(String arm, Window window, String metric, double scale, int decimals) {
    return find(arm, window, metric).map(TextColumns.quartiles(scale, decimals)).orElse("-");
  }

  public TextTable headlines(String caption, List<String> arms) {
    TextColumns<String> columns = new TextColumns<>(caption, arms).add("Arm", arm -> arm);
    for (ThesisOutcome time : ThesisOutcome.ALL) {
      columns.add(
          time.title, arm -> quartiles(arm, Window.ALL, time.metric, time.scale, time.decimals));
    }
    return columns.table();
  }

  /** As table 4.4 of the thesis. */
  public TextTable events(List<String> arms) {
    String caption = "Lows: events per subject and year, and their duration as median (quartiles)";
    return new TextColumns<>(caption, arms)
        .add("Arm", arm -> arm)
        .add("<70 a year", arm -> lowsPerYear(arm, 70))
        .add("<70 duration, min", arm -> lowDuration(arm, 70))
        .add("<50 a year", arm -> lowsPerYear(arm, 50))
        .add("<50 duration, min", arm -> lowDuration(arm, 50))
        .table();
  }

  public String lowsPerYear(String arm, int belowMgDl) {
    return NumberText.fixed(get(arm, "events_below_" + belowMgDl + Measure.RATE_SUFFIX, "mean"), 0);
  }

  public String lowDuration(String arm, int belowMgDl) {
    return quartiles(arm, Window.ALL, Measure.durationName(belowMgDl), 1, 0);
  }
}
