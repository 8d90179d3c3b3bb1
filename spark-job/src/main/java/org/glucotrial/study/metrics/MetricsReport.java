package org.glucotrial.study.metrics;

import static org.glucotrial.report.TextColumns.decimals;
import static org.glucotrial.report.TextColumns.text;
import static org.glucotrial.report.TextColumns.yesOrNo;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.glucotrial.analysis.OutcomeTables;
import org.glucotrial.analysis.Signal;
import org.glucotrial.device.sensor.Receiver;
import org.glucotrial.input.Words;
import org.glucotrial.outcome.Metric;
import org.glucotrial.outcome.Window;
import org.glucotrial.report.Chart;
import org.glucotrial.report.Document;
import org.glucotrial.report.FileSummaries;
import org.glucotrial.report.GlucoseText;
import org.glucotrial.report.NumberText;
import org.glucotrial.report.ProfileChart;
import org.glucotrial.report.RangeBars;
import org.glucotrial.report.Report;
import org.glucotrial.report.Rows;
import org.glucotrial.report.Summary;
import org.glucotrial.report.TextColumns;
import org.glucotrial.report.TextTable;
import org.glucotrial.report.ThesisOutcome;
import org.glucotrial.store.Result;
import org.glucotrial.store.Row;

/** The report of real wearers. */
final class MetricsReport implements Report {
  private static final int MOST_SUBJECTS = 40;
  private static final int MOST_PROFILES = 12;

  private final Result result;
  private final Summary summary;
  private final List<Row> subjects;
  private final ShapeSection shape;

  /** Of the subjects that are shown. */
  private final Map<String, Row> outcomes = new LinkedHashMap<>();

  MetricsReport(Result result) throws IOException {
    this.result = result;
    summary = new Summary(result, Signal.CGM);
    subjects = result.rows(MetricsJob.SUBJECTS);
    shape = new ShapeSection(result, MOST_SUBJECTS);
    Set<String> shown =
        subjects.stream()
            .limit(MOST_SUBJECTS)
            .map(row -> row.text("subject"))
            .collect(Collectors.toSet());
    result
        .rows(
            OutcomeTables.OUTCOMES,
            row ->
                row.text("window").equals(Window.ALL.label())
                    && shown.contains(row.text("subject")))
        .forEach(row -> outcomes.put(row.text("subject"), row));
  }

  @Override
  public Document brief() throws IOException {
    Document document =
        new Document(
            "CGM metrics",
            Words.count(subjects.size(), "subject")
                + ", "
                + Rows.count(subjects, "readings", "reading"));
    document.section("Findings").sentences(findings());
    document.section("Outcomes").grid(bySubject());
    if (subjects.size() > 1) {
      document.grid(
          summary.headlines(
              "Time by sensor glucose [mg/dL]: median (quartiles) of the subjects",
              List.of(MetricsJob.ARM)));
    }
    if (result.has(TrialComparison.TABLE)) {
      document.section("Beside the simulation").grid(comparison());
      shape.addComparison(document);
    }
    FileSummaries.add(document, result);
    return document;
  }

  private List<String> findings() {
    Function<Metric, String> median =
        metric -> NumberText.fixed(summary.get(MetricsJob.ARM, metric.column(), "median"), 1);
    long insufficient = subjects.stream().filter(row -> !row.is("sufficient")).count();
    long merged = (long) Rows.sum(subjects, "readings_merged");
    List<String> findings = FileSummaries.doubts(result);
    findings.add(
        (subjects.size() == 1 ? "The subject" : "The median subject")
            + " spends "
            + median.apply(Metric.PCT_70_180)
            + "% of the time in 70-180 mg/dL, "
            + median.apply(Metric.PCT_BELOW_70)
            + "% under 70 and "
            + median.apply(Metric.PCT_ABOVE_180)
            + "% over 180, with a mean of "
            + median.apply(Metric.MEAN_MGDL)
            + " mg/dL.");
    findings.add(
        insufficient == 0
            ? "Every record has the 14 days, 70% of them active, that the consensus asks for."
            : insufficient
                + " of "
                + Words.count(subjects.size(), "record")
                + (insufficient == 1 ? " lacks" : " lack")
                + " the 14 days, 70% of them active, that the consensus asks for; all are"
                + " counted in the outcomes.");
    if (merged > 0) {
      findings.add(
          Words.count(merged, "reading")
              + " repeated those of another file or sensor, and were merged with them.");
    }
    findings.addAll(shape.findings());
    return findings;
  }

  private TextTable bySubject() {
    String caption =
        subjects.size() > MOST_SUBJECTS ? "The first " + MOST_SUBJECTS + " subjects" : "Subjects";
    return new TextColumns<>(caption, subjects.subList(0, outcomes.size()))
        .add("Subject", text("subject"))
        .add("Days", decimals("span_days", 1))
        .add("Enough", yesOrNo("sufficient"))
        .add("Active %", outcome(Metric.PCT_ACTIVE, 1))
        .add("Mean", outcome(Metric.MEAN_MGDL, 1))
        .add("GMI %", outcome(Metric.GMI_PCT, 1))
        .add("CV %", outcome(Metric.CV_PCT, 1))
        .add("70-180 %", outcome(Metric.PCT_70_180, 1))
        .add("<70 %", outcome(Metric.PCT_BELOW_70, 1))
        .add("<54 %", outcome(Metric.PCT_BELOW_54, 1))
        .add(">180 %", outcome(Metric.PCT_ABOVE_180, 1))
        .add("Lows", outcome(Metric.CONSENSUS_EVENTS_BELOW_70, 0))
        .add("Highs", outcome(Metric.CONSENSUS_EVENTS_ABOVE_180, 0))
        .table();
  }

  private Function<Row, String> outcome(Metric metric, int decimals) {
    return decimals(metric.column(), decimals)
        .compose(subject -> Objects.requireNonNull(outcomes.get(subject.text("subject"))));
  }

  private TextTable comparison() throws IOException {
    TextTable grid =
        TextTable.of(
            "Real and simulated subjects: median (quartiles)",
            "Simulated arm",
            "Signal",
            "Time",
            "Real",
            "Simulated",
            "Rank-sum p",
            "KS",
            "JSD");
    for (Row row : result.rows(TrialComparison.TABLE)) {
      ThesisOutcome.ALL.stream()
          .filter(h -> h.metric.equals(row.text("metric")))
          .forEach(
              h ->
                  grid.add(
                      row.text("baseline"),
                      row.text("signal"),
                      h.title,
                      NumberText.quartiles(row, "", h.scale, h.decimals),
                      NumberText.quartiles(row, "baseline_", h.scale, h.decimals),
                      NumberText.p(row.number("rank_sum_p")),
                      NumberText.fixed(row.number("ks_d"), 2),
                      NumberText.fixed(row.number("jsd"), 3)));
    }
    return grid;
  }

  @Override
  public void addDetails(Document document) throws IOException {
    ExampleDaysSection.add(document, result);
    shape.addDetails(document);
    Set<String> drawn =
        outcomes.keySet().stream()
            .limit(subjects.size() == 1 ? 0 : MOST_PROFILES)
            .collect(Collectors.toSet());
    Predicate<Row> wanted =
        row -> row.get("subject") == null || drawn.contains(row.text("subject"));
    Map<String, List<Row>> profiles =
        new TreeMap<>(Rows.grouped(result.rows(MetricsJob.PROFILE, wanted), text("subject")));
    document
        .section("Ambulatory glucose profile")
        .note(
            "The median by half hour of the day, with the bands that hold 50% and 90% of the"
                + " readings."
                + (outcomes.size() > MOST_PROFILES
                    ? " The first "
                        + MOST_PROFILES
                        + " subjects are drawn; the table profile has all."
                    : ""));
    profiles.forEach(
        (subject, rows) ->
            document.chart(
                ProfileChart.of(
                    subject.isEmpty() ? "All readings" : subject,
                    subject.isEmpty() ? Chart.Width.FULL : Chart.Width.THIRD,
                    rows,
                    GlucoseText.MG_DL,
                    Receiver.HIGHEST_MGDL)));
    document
        .section("Ranges and lows")
        .chart(
            RangeBars.of(
                "Time in each range",
                List.copyOf(outcomes.keySet()),
                subject -> subject,
                (subject, metric) ->
                    Objects.requireNonNull(outcomes.get(subject)).number(metric.column()),
                GlucoseText.MG_DL))
        .grid(summary.events(List.of(MetricsJob.ARM)))
        .note(
            "Those are excursions of any length. The lows and highs in the table of subjects are"
                + " consensus events, of 15 minutes or more.");
  }
}
