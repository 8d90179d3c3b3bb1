package org.glucotrial.study.metrics;

import static org.glucotrial.report.TextColumns.decimals;
import static org.glucotrial.report.TextColumns.pValue;
import static org.glucotrial.report.TextColumns.yesOrNo;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.glucotrial.input.Words;
import org.glucotrial.method.recording.ShapeMeasure;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.report.Document;
import org.glucotrial.report.NumberText;
import org.glucotrial.report.Rows;
import org.glucotrial.report.TextColumns;
import org.glucotrial.report.TextTable;
import org.glucotrial.store.Result;
import org.glucotrial.store.Row;

/** The report's part on shape. It adds nothing for a result that was stored without the table. */
final class ShapeSection {
  private final Result result;
  private final ShapeSample real = new ShapeSample();
  private final Map<String, ShapeSample> virtual = new LinkedHashMap<>();
  private final List<Row> shown = new ArrayList<>();
  private final List<Row> comparisons;

  ShapeSection(Result result, int mostSubjects) throws IOException {
    this.result = result;
    if (result.has(ShapeTables.REAL)) {
      result.forEachRow(
          ShapeTables.REAL,
          row -> {
            real.add(row);
            if (shown.size() < mostSubjects) {
              shown.add(row.copy());
            }
          });
    }
    if (result.has(ShapeTables.VIRTUAL)) {
      result.forEachRow(
          ShapeTables.VIRTUAL,
          row -> virtual.computeIfAbsent(row.text("arm"), arm -> new ShapeSample()).add(row));
    }
    comparisons = virtual.isEmpty() ? List.of() : result.rows(TrialComparison.TABLE);
  }

  List<String> findings() {
    if (shown.isEmpty() || !result.has(TrialComparison.TABLE)) {
      return List.of();
    }
    if (virtual.isEmpty()) {
      return List.of(ShapeFindings.NO_TRACES);
    }
    List<String> findings = new ArrayList<>();
    if (real.sufficientRecords() < real.records()) {
      findings.add(
          "The comparison of shape leaves out "
              + Words.count(real.records() - real.sufficientRecords(), "real record")
              + " with less than "
              + ShapeFindings.SUFFICIENT
              + ".");
    }
    virtual.forEach(
        (arm, sample) -> findings.add(ShapeFindings.of(arm, real, sample, compared(arm))));
    return findings;
  }

  /** The arm's rows on shape, in the order of the measures. */
  private List<Row> compared(String arm) {
    List<Row> own = Rows.where(comparisons, "baseline", arm);
    return Stream.of(ShapeMeasure.values())
        .flatMap(measure -> Rows.where(own, "metric", measure.column()).stream())
        .toList();
  }

  /** A table for each arm that has a sufficient record. */
  void addComparison(Document document) {
    virtual.forEach(
        (arm, sample) -> {
          if (sample.sufficientRecords() > 0 && real.sufficientRecords() > 0) {
            document.grid(comparison(arm, sample));
          }
        });
  }

  private TextTable comparison(String arm, ShapeSample sample) {
    String caption =
        "Shape of real people and of %s: median (quartiles), from a median of %s and %s days each"
            .formatted(
                arm,
                NumberText.fixed(real.medianDaysUsed(), 1),
                NumberText.fixed(sample.medianDaysUsed(), 1));
    Map<String, ShapeMeasure> byColumn = Words.byName(ShapeMeasure.class, ShapeMeasure::column);
    Function<Row, ShapeMeasure> measure =
        row -> Objects.requireNonNull(byColumn.get(row.text("metric")));
    return new TextColumns<>(caption, compared(arm))
        .add("Measure", TextColumns.text("metric"))
        .add("Real", measure.andThen(own -> quartiles(real.of(own), own)))
        .add("n", TextColumns.text("n"))
        .add("Virtual", measure.andThen(own -> quartiles(sample.of(own), own)))
        .add("n", TextColumns.text("baseline_n"))
        .add("KS", decimals("ks_d", 2))
        .add("KS p", pValue("ks_p"))
        .add("JSD", decimals("jsd", 3))
        .table();
  }

  void addDetails(Document document) {
    if (shown.isEmpty()) {
      return;
    }
    String caption =
        "The measures, over the real people with enough days: %s of %s"
            .formatted(real.sufficientRecords(), real.records());
    TextTable measures =
        new TextColumns<>(caption, List.of(ShapeMeasure.values()))
            .add("Measure", ShapeMeasure::column)
            .add("Meaning", ShapeSection::meaning)
            .add("Median (quartiles)", measure -> quartiles(real.of(measure), measure))
            .table();
    document
        .section("Shape")
        .note(
            "How glucose moves on the first reading's day and the next 13; later days are not used."
                + " A whole day has over 80% of its quarter hours. A record with less than "
                + ShapeFindings.SUFFICIENT
                + " is not enough: its figures are unreliable, and are left out of medians and"
                + " comparisons.")
        .grid(measures)
        .grid(bySubject());
  }

  private TextTable bySubject() {
    String caption =
        real.records() > shown.size() ? "The first " + shown.size() + " subjects" : "Subjects";
    TextColumns<Row> columns =
        new TextColumns<>(caption, shown)
            .add("Subject", TextColumns.text("subject"))
            .add("Days used", decimals("days_used", 1))
            .add("Whole days", TextColumns.text("whole_days"))
            .add("Enough", yesOrNo("sufficient"));
    for (ShapeMeasure measure : ShapeMeasure.values()) {
      columns.add(measure.column(), row -> text(row.number(measure.column()), measure));
    }
    return columns.table();
  }

  /** With "to", since a correlation may be negative. */
  private static String quartiles(Distribution sample, ShapeMeasure measure) {
    return sample.size() == 0
        ? "-"
        : "%s (%s to %s)"
            .formatted(
                text(sample.median(), measure),
                text(sample.quantile(0.25), measure),
                text(sample.quantile(0.75), measure));
  }

  private static String text(double value, ShapeMeasure measure) {
    return NumberText.fixed(
        value,
        switch (measure) {
          case MEMORY_1H, MEMORY_3H, MEMORY_24H -> 2;
          case CHANGE_15, SD_AT_4, SD_OF_DAYS, TIME_OF_DAY -> 1;
        });
  }

  private static String meaning(ShapeMeasure measure) {
    return switch (measure) {
      case CHANGE_15 -> "SD of the change in 15 min [mg/dL]";
      case MEMORY_1H -> "Correlation of ln glucose with itself an hour later";
      case MEMORY_3H -> "The same, 3 hours later";
      case MEMORY_24H -> "The same, a day later";
      case SD_AT_4 -> "SD over the days at 04:00 [mg/dL]";
      case SD_OF_DAYS -> "SD of the daily means [mg/dL]";
      case TIME_OF_DAY -> "Variance of the mean day, as a share of all variance [%]";
    };
  }
}
