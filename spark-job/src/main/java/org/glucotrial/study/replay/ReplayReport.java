package org.glucotrial.study.replay;

import static org.glucotrial.report.TextColumns.decimals;
import static org.glucotrial.report.TextColumns.text;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.analysis.Signal;
import org.glucotrial.device.meter.MeterModel;
import org.glucotrial.input.Words;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.outcome.Metric;
import org.glucotrial.report.Difference;
import org.glucotrial.report.Document;
import org.glucotrial.report.FileSummaries;
import org.glucotrial.report.NumberText;
import org.glucotrial.report.Report;
import org.glucotrial.report.Rows;
import org.glucotrial.report.Summary;
import org.glucotrial.report.TextColumns;
import org.glucotrial.report.TextTable;
import org.glucotrial.report.ThesisOutcome;
import org.glucotrial.store.Result;
import org.glucotrial.store.Row;
import org.glucotrial.study.replay.ReplayTables.Version;

/** The report of real days replayed. */
final class ReplayReport implements Report {
  static final String NO_ADVICE =
      "This is a research tool. It gives no dosing advice, and no treatment should be changed on"
          + " it.";

  private static final int MOST_ROWS = 40;
  private static final int MOST_SKIPPED = 400;
  private static final int MOST_PLOTTED = 6;

  private static final List<String> CHANGE_FLAGS =
      List.of("basal-pct", "bolus-pct", "add-bolus-u", "add-carbs-g", "treat-lows-g", "alerts");

  private final Result result;
  private final Summary summary;
  private final List<Row> subjects;
  private final List<Row> days;
  private final List<Row> skipped;

  ReplayReport(Result result) throws IOException {
    this.result = result;
    summary = new Summary(result, Signal.CGM);
    subjects = result.rows(ReplayTables.SUBJECTS);
    days = result.rows(ReplayTables.DAYS);
    skipped = result.rows(ReplayTables.SKIPPED);
  }

  @Override
  public Document brief() throws IOException {
    List<String> findings = FileSummaries.doubts(result);
    findings.add(NO_ADVICE);
    if (result.has(ValidationTables.RELIABILITY)) {
      findings.add(effect());
      findings.add(reliability(result.rows(ValidationTables.RELIABILITY).get(0)));
    }
    Distribution fits = Distribution.of(days, day -> day.number("fit_rms_mgdl"));
    findings.add(
        "With nothing changed, a day's replay is within "
            + NumberText.fixed(fits.median(), 1)
            + " mg/dL RMS of its record, and at worst "
            + NumberText.fixed(fits.quantile(1), 1)
            + ".");
    long extreme =
        days.stream()
            .filter(
                day ->
                    day.number("changed_min_mgdl") < MeterModel.LOWEST_MGDL
                        || day.number("changed_max_mgdl") > MeterModel.HIGHEST_MGDL)
            .count();
    if (extreme > 0) {
      findings.add(
          "On "
              + Words.count(extreme, "day")
              + ", the replay goes under 20 or over 600 mg/dL, far beyond what a linear model"
              + " describes.");
    }
    if (!result.manifest().warnings().isEmpty()) {
      findings.add("Read the warnings too; the report lists them at its end.");
    }
    if (!skipped.isEmpty()) {
      Stream<String> byDay = skipped.stream().map(row -> row.text("reason"));
      List<String> reasons =
          Words.tally(byDay, (reason, count) -> Words.count(count, "day") + " (" + reason + ")");
      findings.add("Skipped, and listed in the table skipped: " + String.join(", ", reasons) + ".");
    }
    return new Document(
            "Net-effect replay",
            Words.count(days.size(), "day")
                + " of "
                + Words.count(subjects.size(), "subject")
                + ", "
                + change())
        .section("Findings")
        .sentences(findings)
        .section("Outcomes")
        .grid(
            summary.headlines(
                "Time by glucose [mg/dL]: median (quartiles) of the subjects", Version.ARMS));
  }

  private String change() {
    Map<String, Object> flags = result.manifest().protocol();
    String given =
        CHANGE_FLAGS.stream()
            .filter(flags::containsKey)
            .map(flag -> "--" + flag + (flag.equals("alerts") ? "" : " " + flags.get(flag)))
            .collect(Collectors.joining(" "));
    return given.isEmpty() ? "with nothing changed" : "with " + given;
  }

  private String effect() {
    return "As the method has it, the change moves the subjects' mean time "
        + Words.all(
            ThesisOutcome.MAIN.stream()
                .map(
                    h ->
                        h.phrase
                            + " by "
                            + Difference.of(
                                    h,
                                    summary.get(Version.CHANGED.arm(), h.metric, "mean")
                                        - summary.get(Version.UNCHANGED.arm(), h.metric, "mean"))
                                .signed())
                .toList())
        + ".";
  }

  private static String reliability(Row test) {
    return (test.is("reliable")
            ? "This change passes the test against the simulator: "
            : "DO NOT RELY ON THIS. The change fails the test against the simulator: ")
        + ValidationTables.grounds(test.whole("subjects"), test.number("close_pct"))
        + "."
        + (test.whole("subjects") == 0
            ? ""
            : " The median error is "
                + NumberText.fixed(test.number("median_rms_error_mgdl"), 1)
                + " mg/dL RMS, where the change's true effect is "
                + NumberText.fixed(test.number("median_true_effect_rms_mgdl"), 1)
                + ".");
  }

  @Override
  public void addDetails(Document document) throws IOException {
    document.section("Subjects").grid(subjectTable());
    addDays(document);
    String caption =
        skipped.size() > MOST_SKIPPED
            ? "The first days that were skipped"
            : "Days that were skipped";
    TextTable table = TextTable.of(caption, "Subject", "Reason", "Dates");
    Rows.grouped(
            skipped.stream().limit(MOST_SKIPPED).toList(),
            row -> List.of(row.text("subject"), row.text("reason")))
        .forEach((key, own) -> table.add(key.get(0), key.get(1), dates(own)));
    if (!skipped.isEmpty()) {
      document.section("Skipped days").grid(table);
    }
    FileSummaries.add(document, result);
  }

  private static String dates(List<Row> days) {
    return days.stream().map(text("date")).collect(Collectors.joining(", "));
  }

  private TextTable subjectTable() {
    return new TextColumns<>(
            "Unchanged and changed: means of the days", NumberText.thinned(subjects, MOST_ROWS))
        .add("Subject", text("subject"))
        .add("Days", text("days_replayed"))
        .add("Skipped", text("days_skipped"))
        .add("HbA1c, %", decimals("hba1c_pct", 1))
        .add("Insulin, U/day", means("", "insulin_u"))
        .add("Mean, mg/dL", means("unchanged_", Metric.MEAN_MGDL.column()))
        .add("70-180, %", means("unchanged_", Metric.PCT_70_180.column()))
        .add("<70, %", means("unchanged_", Metric.PCT_BELOW_70.column()))
        .add(">180, %", means("unchanged_", Metric.PCT_ABOVE_180.column()))
        .table();
  }

  /** A subject's mean of a column of the days, before the change and after. */
  private Function<Row, String> means(String before, String column) {
    return subject -> {
      List<Row> own = Rows.where(days, "subject", subject.text("subject"));
      return mean(own, before + column) + " \u2192 " + mean(own, "changed_" + column);
    };
  }

  private static String mean(List<Row> rows, String column) {
    return NumberText.fixed(Rows.sum(rows, column) / rows.size(), 1);
  }

  private void addDays(Document document) throws IOException {
    Function<Row, String> title = row -> row.text("subject") + ", " + row.text("date");
    Set<String> shown =
        NumberText.thinned(days, MOST_PLOTTED).stream().map(title).collect(Collectors.toSet());
    document
        .section("Days")
        .note(
            shown.size()
                + " of "
                + Words.count(days.size(), "day")
                + ", evenly spread. The table traces has all of them.");
    Rows.grouped(result.rows(ReplayTables.TRACES, row -> shown.contains(title.apply(row))), title)
        .forEach(
            (day, rows) ->
                document
                    .subheading(day)
                    .chart(
                        new DayChart("Glucose", "mg/dL", 230, rows)
                            .line("recorded", "recorded_mgdl", 7, false)
                            .line("unchanged", "unchanged_mgdl", 0, true)
                            .line("changed", "changed_mgdl", 1, false)
                            .chart()
                            .guides("yAxis", 70, 180))
                    .chart(
                        new DayChart("Net effect, averaged over about an hour", "mg/min", 140, rows)
                            .line("", "averaged_net_effect_mg_per_min", 2, false)
                            .chart())
                    .chart(
                        new DayChart("Insulin", "U/h, U", 140, rows)
                            .line("basal", "basal_u_per_h", 0, true)
                            .line("changed basal", "changed_basal_u_per_h", 1, false)
                            .dots("bolus", "bolus_u", 0, 10)
                            .dots("changed bolus", "changed_bolus_u", 1, 6)
                            .chart())
                    .chart(
                        new DayChart("Added carbohydrate", "g", 110, rows)
                            .dots("", "added_carbs_g", 1, 8)
                            .chart()));
  }
}
