package org.glucotrial.study.trial.report;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.analysis.StatisticsTables;
import org.glucotrial.device.gap.GapCharacteristic;
import org.glucotrial.outcome.Metric;
import org.glucotrial.protocol.question.Measure;
import org.glucotrial.report.Chart;
import org.glucotrial.report.Document;
import org.glucotrial.report.GapCharts;
import org.glucotrial.report.NumberText;
import org.glucotrial.report.Summary;
import org.glucotrial.store.Row;

/** A trial's gaps, and what they do to the sensor's own time in range. */
final class GapSection {
  private static final int MOST_HISTOGRAMS = 4;

  private GapSection() {}

  static void add(Document document, TrialData trial, List<String> shown) throws IOException {
    Summary summary = trial.summary;
    List<String> arms =
        shown.stream()
            .filter(
                arm -> summary.ofSensor(arm, GapCharacteristic.GAPS_PER_SENSOR.label()).isPresent())
            .toList();
    if (arms.isEmpty()) {
      return;
    }
    document
        .section("Gaps")
        .foldedIfLong(
            trial.labels.table(
                "Gaps, and the sensor's time in range less the true one, in points: median"
                    + " (quartiles)",
                arms,
                Stream.of(
                    "Gaps a sensor",
                    "Duration, min",
                    "Readings given, %",
                    "Error",
                    "Absolute error"),
                arm -> figures(summary, arm)));

    List<String> drawn =
        NumberText.thinned(
            arms.stream()
                .filter(
                    arm ->
                        summary
                            .ofSensor(arm, GapCharacteristic.GAP_DURATION_MIN.label())
                            .isPresent())
                .toList(),
            MOST_HISTOGRAMS);
    List<Row> frequencies =
        trial.result.rows(
            StatisticsTables.GAP_FREQUENCIES.name(), row -> drawn.contains(row.text("arm")));
    if (!drawn.isEmpty()) {
      document.folded(
          "When gaps come, and how long they last",
          () -> addHistograms(document, trial, frequencies));
    }
  }

  private static Stream<String> figures(Summary summary, String arm) {
    BiFunction<String, Function<Row, String>, String> cell =
        (metric, format) -> summary.ofSensor(arm, metric).map(format).orElse("-");
    return Stream.of(
        cell.apply(
            GapCharacteristic.GAPS_PER_SENSOR.label(),
            row -> NumberText.fixed(row.number("mean"), 2)),
        cell.apply(
            GapCharacteristic.GAP_DURATION_MIN.label(), row -> NumberText.quartiles(row, 1, 0)),
        cell.apply(Metric.PCT_ACTIVE.column(), row -> NumberText.fixed(row.number("mean"), 1)),
        cell.apply(Measure.RANGE_ERROR, row -> NumberText.quartiles(row, 1, 2)),
        cell.apply(Measure.ABSOLUTE_RANGE_ERROR, row -> NumberText.quartiles(row, 1, 2)));
  }

  private static void addHistograms(Document document, TrialData trial, List<Row> frequencies) {
    for (GapCharacteristic characteristic : GapCharacteristic.values()) {
      document.chart(
          GapCharts.histogram(
              characteristic,
              frequencies.stream()
                  .filter(row -> row.text("characteristic").equals(characteristic.label()))
                  .collect(
                      Collectors.groupingBy(
                          row -> trial.labels.of(row.text("arm")),
                          LinkedHashMap::new,
                          Collectors.toList())),
              Chart.Width.FULL));
    }
  }
}
