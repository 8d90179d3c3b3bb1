package org.glucotrial.study.gaps;

import static org.glucotrial.report.TextColumns.decimals;
import static org.glucotrial.report.TextColumns.text;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.glucotrial.analysis.OutcomeTables;
import org.glucotrial.device.gap.GapCharacteristic;
import org.glucotrial.input.Words;
import org.glucotrial.method.gapfit.GapFitter;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.report.Chart;
import org.glucotrial.report.Document;
import org.glucotrial.report.FileSummaries;
import org.glucotrial.report.GapCharts;
import org.glucotrial.report.NumberText;
import org.glucotrial.report.Report;
import org.glucotrial.report.Rows;
import org.glucotrial.report.TextColumns;
import org.glucotrial.report.TextTable;
import org.glucotrial.store.Result;
import org.glucotrial.store.Row;
import org.glucotrial.store.Table;

/**
 * The report of gap models fitted to real sensors, with tables 2 and 3 and figures 2, 7 and 8 of
 * the gap paper.
 */
final class GapStudyReport implements Report {
  private static final double SIGNIFICANCE = 0.05;
  private static final double SMALLEST_P = 1e-16;
  private static final String HELD_OUT = "cross-validation";
  private static final List<String> MODELS =
      IntStream.rangeClosed(1, GapFitter.MODELS).mapToObj(GapStudyTables::modelName).toList();

  private final Result result;
  private final Map<List<String>, List<Row>> validation;
  private final List<Row> models;

  GapStudyReport(Result result) throws IOException {
    this.result = result;
    validation = byModelSplitAndCharacteristic(GapStudyTables.VALIDATION);
    models = result.rows(GapStudyTables.MODELS);
  }

  private Map<List<String>, List<Row>> byModelSplitAndCharacteristic(Table table)
      throws IOException {
    return Rows.grouped(
        result.rows(table),
        row -> List.of(row.text("model"), row.text("split"), row.text("characteristic")));
  }

  private Distribution replicates(
      String model, String split, GapCharacteristic characteristic, String column) {
    List<String> key = List.of(model, split, characteristic.label());
    return Distribution.of(validation.getOrDefault(key, List.of()), row -> row.number(column));
  }

  private static String spread(Distribution d, int digits) {
    DoubleFunction<String> format =
        value ->
            value < 1e-4 && value > 0
                ? String.format(Locale.ROOT, "%.0e", value)
                : NumberText.significant(value, digits);
    return format.apply(d.median())
        + " ["
        + format.apply(d.quantile(0.05))
        + " "
        + format.apply(d.quantile(0.95))
        + "]";
  }

  /** The share of datasets that differ from the real one, at 5% after Bonferroni's correction. */
  private static String rejected(Distribution p) {
    long count =
        IntStream.range(0, p.distinctValues())
            .filter(i -> p.value(i) < SIGNIFICANCE / p.size())
            .mapToLong(p::count)
            .sum();
    return NumberText.fixed(100.0 * count / p.size(), 0);
  }

  @Override
  public Document brief() throws IOException {
    Document document =
        new Document(
            "Gap models",
            Words.count(result.rowCount(OutcomeTables.SENSORS), "wear")
                + " with "
                + Words.count(result.rowCount(OutcomeTables.GAPS), "gap"));
    List<String> findings = FileSummaries.doubts(result);
    findings.addAll(findings());
    document.section("Findings").sentences(findings);
    TextTable parameters =
        new TextColumns<>("Parameters", result.rows(GapStudyTables.PARAMETERS))
            .add("Model", text("model"))
            .add("Parameter", text("parameter"))
            .add("Days or states", text("applies_to"))
            .add("Estimate", row -> NumberText.significant(row.number("estimate"), 3))
            .add("95% CI", row -> NumberText.span(row, "ci_low", "ci_high"))
            .add("Events", text("events"))
            .table();
    TextTable ranking =
        new TextColumns<>("Log-likelihood; held out by five-fold cross-validation", models)
            .add("Model", text("model"))
            .add("Parameters", text("parameters"))
            .add("Fitted", decimals("log_likelihood", 1))
            .add("Held out", decimals("held_out_log_likelihood", 1))
            .add("Behind the best (SE)", GapStudyReport::behindBest)
            .table();
    document
        .section("Models")
        .grid(parameters)
        .note(
            "alpha is the chance per sample that a gap starts, by sensor day; beta the chance that"
                + " it goes on, by samples missed.")
        .grid(ranking);
    document
        .section("Assessment")
        .grid(kolmogorovSmirnov())
        .grid(divergences("test", "on the test set"))
        .grid(divergences(HELD_OUT, "by cross-validation"));
    FileSummaries.add(document, result);
    return document;
  }

  private static String behindBest(Row model) {
    String error = NumberText.fixed(model.number("behind_best_se"), 1);
    return NumberText.fixed(model.number("behind_best"), 1) + " (" + error + ")";
  }

  private List<String> findings() throws IOException {
    List<Row> sensors = result.rows(OutcomeTables.SENSORS);
    List<String> rejections =
        Words.tally(
            result.rows(GapStudyTables.WEARS, row -> !row.is("kept")).stream()
                .map(row -> row.text("reason")));
    String recommended = Rows.where(models, "recommended", 1).get(0).text("model");
    double lead =
        models.get(4).number("held_out_log_likelihood")
            - models.get(3).number("held_out_log_likelihood");
    Function<String, String> divergence =
        model ->
            NumberText.significant(
                replicates(model, HELD_OUT, GapCharacteristic.GAPS_PER_SENSOR, "jsd").median(), 3);
    return List.of(
        sensors.size()
            + " of "
            + Words.count(result.rowCount(GapStudyTables.WEARS), "wear")
            + " were kept"
            + (rejections.isEmpty() ? "." : "; not kept: " + Words.all(rejections) + "."),
        Rows.where(sensors, "gap_count", 0).size()
            + " of those have no gap. The others have "
            + Words.count(result.rowCount(OutcomeTables.GAPS), "gap")
            + ", with "
            + Rows.count(sensors, "missing_samples", "missing sample")
            + ". Real gaps mix sensor errors with lost connections.",
        "We recommend "
            + recommended
            + ": the simplest whose held-out likelihood is within one standard error of the best."
            + " With few gaps that error is wide, and a better model may go unnoticed."
            + " Name "
            + recommended
            + ".yaml under gaps in a protocol.",
        "Model 5, in which sensors differ in proneness, has a held-out log-likelihood "
            + NumberText.fixed(Math.abs(lead), 1)
            + (lead > 0 ? " above" : " below")
            + " model 4's, and a JSD of "
            + divergence.apply(MODELS.get(4))
            + " against "
            + divergence.apply(MODELS.get(3))
            + " on gaps per sensor.");
  }

  private TextTable kolmogorovSmirnov() {
    TextTable table =
        TextTable.of(
            "Kolmogorov-Smirnov on the test set: median [5th, 95th percentile], and % rejected"
                + " after Bonferroni. A small test set rejects little, whatever the model",
            "Characteristic", "Model", "D", "p", "%", "Permutation p", "%");
    for (GapCharacteristic characteristic : GapCharacteristic.values()) {
      for (String model : MODELS) {
        Function<String, Distribution> column =
            name -> replicates(model, "test", characteristic, name);
        table.add(
            GapCharts.title(characteristic),
            model,
            spread(column.apply("ks_d"), 2),
            spread(column.apply("ks_p"), 2),
            rejected(column.apply("ks_p")),
            spread(column.apply("permutation_p"), 2),
            rejected(column.apply("permutation_p")));
      }
    }
    return table;
  }

  private TextTable divergences(String split, String phrase) {
    String caption = "Jensen-Shannon divergence " + phrase + ": median [5th, 95th percentile]";
    TextColumns<String> columns = new TextColumns<>(caption, MODELS).add("Model", model -> model);
    for (GapCharacteristic c : GapCharacteristic.values()) {
      columns.add(GapCharts.title(c), model -> spread(replicates(model, split, c, "jsd"), 3));
    }
    return columns.table();
  }

  @Override
  public void addDetails(Document document) throws IOException {
    Map<List<String>, List<Row>> frequencies =
        byModelSplitAndCharacteristic(GapStudyTables.FREQUENCIES);
    BiFunction<String, GapCharacteristic, List<Row>> rows =
        (model, characteristic) ->
            frequencies.getOrDefault(List.of(model, "all", characteristic.label()), List.of());
    document.section("The real gaps");
    for (GapCharacteristic c : GapCharacteristic.values()) {
      document.chart(
          GapCharts.histogram(
              c, Map.of("", rows.apply(GapStudyTables.REAL, c)), Chart.Width.THIRD));
    }
    document
        .section("Simulated beside real")
        .note(
            "Bars are the real wears. Lines are the mean and \u00b1 SD over datasets simulated from"
                + " the model fitted to all of them.");
    for (String model : MODELS) {
      document.subheading(model);
      for (GapCharacteristic c : GapCharacteristic.values()) {
        document.chart(
            GapCharts.overlay(c, rows.apply(GapStudyTables.REAL, c), rows.apply(model, c)));
      }
    }
    document
        .section("Kolmogorov-Smirnov on the test set")
        .note(
            "Quartiles, and 5th to 95th percentiles, of the simulated datasets. The dashed line is"
                + " the corrected level of significance.");
    for (GapCharacteristic c : GapCharacteristic.values()) {
      document.chart(boxes(c, "ks_d", "distance D", value -> value));
    }
    for (GapCharacteristic c : GapCharacteristic.values()) {
      document.chart(
          boxes(c, "ks_p", "log10 of p", p -> Math.log10(Math.max(SMALLEST_P, p)))
              .guides(
                  "xAxis",
                  Math.log10(
                      SIGNIFICANCE
                          / Math.max(1, replicates(MODELS.get(0), "test", c, "ks_p").size()))));
    }
  }

  private Chart boxes(
      GapCharacteristic characteristic, String column, String axis, DoubleUnaryOperator scale) {
    return new Chart(GapCharts.title(characteristic), Chart.Width.THIRD)
        .rows(MODELS, Chart.numbers(axis))
        .boxes(
            MODELS.stream()
                .map(model -> replicates(model, "test", characteristic, column))
                .map(sample -> Chart.box(sample, scale))
                .toList());
  }
}
