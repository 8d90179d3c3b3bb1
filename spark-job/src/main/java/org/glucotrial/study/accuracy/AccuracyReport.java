package org.glucotrial.study.accuracy;

import static org.glucotrial.report.TextColumns.decimals;
import static org.glucotrial.report.TextColumns.text;
import static org.glucotrial.report.TextColumns.whole;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.glucotrial.input.Words;
import org.glucotrial.method.accuracy.AccuracyStandard;
import org.glucotrial.method.accuracy.ClarkeGrid;
import org.glucotrial.method.accuracy.GlucoseRates;
import org.glucotrial.method.accuracy.ParkesGrid;
import org.glucotrial.numeric.stats.Interval;
import org.glucotrial.report.Chart;
import org.glucotrial.report.Document;
import org.glucotrial.report.NumberText;
import org.glucotrial.report.Report;
import org.glucotrial.report.Rows;
import org.glucotrial.report.TextColumns;
import org.glucotrial.report.TextTable;
import org.glucotrial.store.Result;
import org.glucotrial.store.Row;

/** The report on a device's accuracy. */
final class AccuracyReport implements Report {
  private static final int MOST_ROWS = 200;
  private static final String RATES_NOT_CHECKED =
      " The two on rate of change were not checked: they take the times of pairs at most "
          + GlucoseRates.LONGEST_STEP_MIN
          + " min apart.";

  /** One stratum's rows, by metric. */
  private record Stratum(String name, Map<String, Row> metrics) {
    Row row(String metric) {
      return Objects.requireNonNull(metrics.get(metric), metric);
    }

    double value(String metric) {
      return row(metric).number("value");
    }

    String fixed(String metric) {
      return NumberText.fixed(value(metric), 1);
    }

    String withInterval(String metric, String unit) {
      Interval interval = Rows.interval(row(metric), "");
      return fixed(metric) + unit + NumberText.bracketed(interval, end -> NumberText.fixed(end, 1));
    }
  }

  private final Result result;
  private final List<Stratum> strata = new ArrayList<>();
  private final List<Row> criteria;

  AccuracyReport(Result result) throws IOException {
    this.result = result;
    criteria = result.rows(AccuracyTables.CRITERIA);
    Map<String, Map<String, Row>> rows = new LinkedHashMap<>();
    for (Row row : result.rows(AccuracyTables.ACCURACY)) {
      rows.computeIfAbsent(row.text("stratum"), name -> new HashMap<>())
          .put(row.text("metric"), row);
    }
    rows.forEach((name, metrics) -> strata.add(new Stratum(name, metrics)));
  }

  private List<Stratum> strata(String prefix) {
    return strata.stream().filter(stratum -> stratum.name().startsWith(prefix)).toList();
  }

  private List<Row> criteria(AccuracyStandard standard, boolean whole) {
    return Rows.where(criteria, "standard", standard.label()).stream()
        .filter(row -> row.text("criterion").equals(AccuracyTables.WHOLE) == whole)
        .toList();
  }

  @Override
  public Document brief() {
    Stratum all = strata.get(0);
    long sensors = (long) all.value("sensors");
    List<String> findings = new ArrayList<>();
    findings.add(
        "MARD is "
            + all.withInterval("mard_pct", "%")
            + ", and the bias "
            + all.withInterval("bias_pct", "%")
            + ". "
            + (sensors == 0
                ? "The 95% intervals take the pairs as independent, since no sensor is named."
                : sensors == 1
                    ? "One sensor gives no interval."
                    : "The 95% intervals allow for each sensor's pairs erring together."));
    findings.add(
        "WMARD, which reweights the references to a standard distribution, is "
            + all.withInterval("wmard_pct", "%")
            + (all.value("wmard_covered") == 1
                ? "."
                : ". Do not rely on it: the references fail its coverage rules."));
    findings.add(
        "MRI is "
            + NumberText.fixed(all.value("mri_pct"), 2)
            + " points for a reference error of "
            + result.option("reference-error-pct")
            + "%, "
            + (all.value("mri_by_formula") == 1
                ? "by the published formulas"
                : "by Monte Carlo, since the published formulas hold for MARDs of 10 to 16% only")
            + ". It takes the pairs as independent.");
    findings.add(
        "Zone A holds "
            + all.fixed("clarke_a_pct")
            + "% of the pairs on the Clarke grid, and "
            + all.fixed("parkes_a_pct")
            + "% on the Parkes grid.");
    if (all.metrics().containsKey("pard_pct")) {
      findings.add("PARD, between twin sensors, is " + all.withInterval("pard_pct", "%") + ".");
    }
    for (AccuracyStandard standard : AccuracyStandard.values()) {
      List<Row> own = criteria(standard, false);
      findings.add(
          standard.title()
              + " accuracy limits: "
              + criteria(standard, true).get(0).text("verdict")
              + ", with "
              + own.stream().filter(row -> row.text("verdict").equals("pass")).count()
              + " of "
              + own.size()
              + " criteria met."
              + (standard == AccuracyStandard.ICGM && !hasCheckedRates(own)
                  ? RATES_NOT_CHECKED
                  : ""));
    }
    return new Document(
            "Device accuracy",
            Words.count((long) all.value("pairs"), "pair")
                + (sensors == 0 ? "" : " from " + Words.count(sensors, "sensor")))
        .section("Findings")
        .sentences(findings)
        .grid(
            table(
                "By reference, mg/dL",
                "reference_",
                Stream.concat(Stream.of(all), strata("reference_").stream()).toList()));
  }

  private static TextTable table(String caption, String prefix, List<Stratum> strata) {
    String more = strata.size() > MOST_ROWS ? " (the first; the table accuracy has all)" : "";
    return new TextColumns<>(caption + more, strata.stream().limit(MOST_ROWS).toList())
        .add("", stratum -> label(stratum, prefix))
        .add("Pairs", stratum -> NumberText.whole(stratum.value("pairs")))
        .add("MARD, %", stratum -> stratum.withInterval("mard_pct", ""))
        .add("Bias, mg/dL", stratum -> stratum.withInterval("bias_mgdl", ""))
        .add("15/15, %", stratum -> stratum.fixed("within_15_pct"))
        .add("20/20, %", stratum -> stratum.fixed("within_20_pct"))
        .add("40/40, %", stratum -> stratum.fixed("within_40_pct"))
        .table();
  }

  private static String label(Stratum stratum, String prefix) {
    String label = stratum.name().replaceFirst("^" + prefix, "");
    return prefix.equals("sensor_") ? label : label.replace('_', ' ');
  }

  @Override
  public void addDetails(Document document) throws IOException {
    List<Row> pairs = result.rows(AccuracyTables.PAIRS);
    document
        .section("Error grids")
        .note(
            "Zones run from A, accurate, to E, dangerous. At most "
                + Words.count(ErrorGridCharts.MOST_POINTS, "pair")
                + " of a zone are drawn.")
        .chart(ErrorGridCharts.of("Clarke", "clarke_zone", ClarkeGrid.boundariesMgDl(), pairs))
        .chart(
            ErrorGridCharts.of("Parkes, type 1", "parkes_zone", ParkesGrid.boundariesMgDl(), pairs))
        .section("Standards")
        .note(
            "iCGM, for sensors, judges the one-sided 95% lower bound; ISO 15197, for meters, the"
                + " rate. Only these limits are checked, not the rules for running a study, so a"
                + " pass is no certificate.");
    for (AccuracyStandard standard : AccuracyStandard.values()) {
      document.grid(
          new TextColumns<>(standard.title(), criteria(standard, false))
              .add("Criterion", AccuracyReport::criterion)
              .add("Pairs", whole("pairs"))
              .add("Rate, %", decimals("rate_pct", 2))
              .add("Lower bound, %", decimals("lower_bound_pct", 2))
              .add("Required, %", whole("required_pct"))
              .add("Verdict", text("verdict"))
              .table());
    }
    addStrata(document, "By day of wear", "day_");
    addStrata(document, "By sensor", "sensor_");
  }

  /** A result from before they were known has no rows for them. */
  private static boolean hasCheckedRates(List<Row> criteria) {
    return criteria.stream()
        .anyMatch(row -> row.text("criterion").contains("rising") && row.whole("pairs") > 0);
  }

  private static String criterion(Row row) {
    return row.text("criterion")
        .replace("_pct", "%")
        .replace("mgdl", "mg/dL")
        .replace("parkes_a_or_b", "Parkes A or B")
        .replace('_', ' ');
  }

  private void addStrata(Document document, String heading, String prefix) {
    List<Stratum> own = strata(prefix);
    if (!own.isEmpty()) {
      document
          .section(heading)
          .chart(
              new Chart("MARD; the dashed line is the whole study's", Chart.Width.FULL)
                  .axes(
                      Chart.categories(
                          prefix.replace("_", ""),
                          own.stream().map(stratum -> label(stratum, prefix)).toList()),
                      Chart.numbers("%", "scale", false))
                  .add(
                      "bar",
                      "MARD",
                      Chart.values(own, stratum -> stratum.value("mard_pct")),
                      "barMaxWidth",
                      40)
                  .guides("yAxis", strata.get(0).value("mard_pct")))
          .grid(table("", prefix, own));
    }
  }
}
