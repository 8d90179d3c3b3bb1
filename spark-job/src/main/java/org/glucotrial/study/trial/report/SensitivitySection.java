package org.glucotrial.study.trial.report;

import static org.glucotrial.report.TextColumns.decimals;
import static org.glucotrial.report.TextColumns.text;

import java.util.List;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.report.Chart;
import org.glucotrial.report.Document;
import org.glucotrial.report.Rows;
import org.glucotrial.report.TextColumns;
import org.glucotrial.report.TextTable;
import org.glucotrial.setting.Clock;
import org.glucotrial.store.Row;

/** The varied settings, ranked, and the main effect of each. */
final class SensitivitySection {

  private static final int MOST_DRAWN = 6;
  private static final int MOST_EFFECTS = 24;

  private SensitivitySection() {}

  static void add(Document document, List<SensitivityResult> results) {
    List<SensitivityResult> shown =
        results.stream().filter(result -> !result.isConstant()).limit(MOST_DRAWN).toList();
    if (shown.isEmpty()) {
      return;
    }
    document
        .section("Sensitivity")
        .note(
            "A setting's first-order index is the share of the variance that it explains alone. Its"
                + " total index adds what it explains together with others. Lines are 95% intervals"
                + " over the samples, for this cohort.");
    for (SensitivityResult result : shown) {
      document.subheading(result.label() + ": " + result.subject()).chart(ranking(result));
      result.ranked().stream()
          .limit(MOST_EFFECTS)
          .forEach(index -> document.chart(effect(result, index)));
      document
          .chartNote(
              "Each main effect is the mean over all other settings, in eighths of this one's"
                  + " range. Small wiggles are noise.")
          .folded(table(result));
    }
  }

  private static Chart ranking(SensitivityResult result) {
    List<Row> ranked = result.ranked();
    Chart chart =
        new Chart("Share of the variance", Chart.Width.FULL)
            .rows(
                ranked.stream().map(row -> row.text("setting")).toList(),
                Chart.numbers("", "scale", false))
            .add(
                "bar",
                "First order",
                Chart.values(ranked, row -> row.number("first_order")),
                "color",
                Chart.COLOURS.get(5),
                "barWidth",
                12);
    for (int i = 0; i < ranked.size(); i++) {
      Row row = ranked.get(i);
      chart.estimate(i, row.number("total"), Rows.interval(row, "total_"), "Total", 6);
    }
    return chart.legend();
  }

  /** All settings share the vertical scale, so that a flat line means a small effect. */
  private static Chart effect(SensitivityResult result, Row index) {
    double scale = result.quantity().scale();
    double perUnit = SensitivityResult.isTime(index) ? Clock.MINUTES_PER_HOUR : 1;
    Distribution means = Distribution.of(result.effects(), row -> scale * row.number("mean"));
    Chart chart =
        new Chart(
                index.text("setting")
                    + (SensitivityResult.isTime(index) ? ", hour of the day" : ""),
                Chart.Width.THIRD)
            .height(170)
            .axes(
                Chart.numbers("", "splitNumber", 3),
                Chart.numbers(
                    result.isDifference()
                        ? result.quantity().differenceUnit()
                        : result.quantity().unit(),
                    "min",
                    Chart.value(means.quantile(0)),
                    "max",
                    Chart.value(means.quantile(1)),
                    "splitNumber",
                    3,
                    "axisLabel",
                    Chart.of("showMinLabel", false, "showMaxLabel", false)))
            .add(
                "line",
                "",
                result.effect(index).stream()
                    .map(
                        bin ->
                            Chart.point(
                                bin.number("setting_value") / perUnit, scale * bin.number("mean")))
                    .toList());
    return result.isDifference() ? chart.guides("yAxis", 0) : chart;
  }

  private static TextTable table(SensitivityResult result) {
    return new TextColumns<>("Indices", result.ranked())
        .add("Setting", text("setting"))
        .add("First order", row -> SensitivityResult.index(row, "first_order"))
        .add("Total", row -> SensitivityResult.index(row, "total"))
        .add("Redrawing it flips the sign, %", decimals("pct_sign_flips", 1))
        .table();
  }
}
