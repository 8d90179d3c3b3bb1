package org.glucotrial.study.power;

import static org.glucotrial.report.TextColumns.decimals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.glucotrial.input.Words;
import org.glucotrial.report.Chart;
import org.glucotrial.report.Document;
import org.glucotrial.report.NumberText;
import org.glucotrial.report.Report;
import org.glucotrial.report.Rows;
import org.glucotrial.report.TextColumns;
import org.glucotrial.report.TextTable;
import org.glucotrial.store.Result;
import org.glucotrial.store.Row;

/** The people that each design needs, and power against size. */
final class PowerReport implements Report {
  private static final int FEW_SUBJECTS = 100;

  /** A test that errs this many times as often as it claims is not to be trusted. */
  private static final double TOO_OFTEN = 1.5;

  private static final Map<String, String> NAMES =
      Map.of(
          "parallel",
          "A parallel trial",
          "parallel-adjusted",
          "A parallel trial adjusted for baseline",
          "crossover",
          "A crossover");

  private final Result result;

  private final Row effect;
  private final List<Row> sizes;

  PowerReport(Result result) throws IOException {
    this.result = result;

    effect = result.rows(PowerJob.EFFECT).get(0);
    sizes = result.rows(PowerJob.SIZES);
  }

  private double option(String name) {
    return result.numericOption(name);
  }

  private boolean has(String option) {
    return result.manifest().protocol().containsKey(option);
  }

  private double claimedErrorPct() {
    return 100 * option("alpha") / (has("margin") ? 2 : 1);
  }

  private static String text(double value) {
    return NumberText.significant(value, 3);
  }

  @Override
  public Document brief() throws IOException {
    Document document =
        new Document(
            "Sample size",
            effect.text("arm")
                + " against "
                + effect.text("baseline")
                + " on "
                + effect.text("metric")
                + " ("
                + effect.text("signal")
                + ", "
                + effect.text("window")
                + "), in periods of "
                + Words.count((long) option("days"), "day"));
    List<String> answer = new ArrayList<>(List.of(question()));
    sizes.forEach(row -> answer.add(size(row)));
    return document
        .section("Findings")
        .answer(answer)
        .warnings(warnings())
        .chart(curves())
        .sentences(limits());
  }

  private String question() {
    String simulated =
        text(effect.number("mean_difference"))
            + " (95% CI "
            + NumberText.span(effect, "mean_ci_low", "mean_ci_high")
            + ", from "
            + Words.count(effect.whole("n"), "subject")
            + ")";
    return "The aim is a chance of "
        + text(100 * option("power"))
        + "% to show "
        + (has("margin")
            ? "non-inferiority within a margin of " + text(option("margin")) + ", at a one-sided"
            : "a difference, at a two-sided")
        + " level of "
        + text(claimedErrorPct())
        + "%. The true difference is taken to be "
        + (has("difference")
            ? text(option("difference")) + "; the simulated one is "
            : "the simulated one, ")
        + simulated
        + ".";
  }

  private String size(Row row) {
    String name = NAMES.getOrDefault(row.text("design"), "");
    if (row.get("people") == null) {
      return name
          + (row.get("people_by_formula") == null
              ? " has no such chance at any size, if that is the true difference."
                  + (has("difference")
                      ? ""
                      : " The simulation knows it only within its interval; to plan for another,"
                          + " give --difference.")
              : row.number("people_by_formula") == 0
                  ? " cannot be analysed, since the outcome does not vary."
                  : " needs more people than were tried: about "
                      + NumberText.whole(row.number("people_by_formula"))
                      + " by the normal formula.");
    }
    return name
        + (row.text("design").equals("parallel") ? " needs " : " needs at least ")
        + NumberText.whole(row.number("people"))
        + " people"
        + (row.whole("controls") == 0
            ? ""
            : ": "
                + NumberText.whole(row.number("treated"))
                + " treated and "
                + NumberText.whole(row.number("controls"))
                + " controls")
        + "."
        + (row.get("people_ci_low") == null
            ? ""
            : " Over the difference's interval, that is "
                + NumberText.whole(row.number("people_ci_low"))
                + (row.get("people_ci_high") == null
                    ? " or more, without bound."
                    : " to " + NumberText.whole(row.number("people_ci_high")) + "."));
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(result.manifest().warnings());
    if (effect.whole("n") < FEW_SUBJECTS) {
      warnings.add(
          "With only "
              + Words.count(effect.whole("n"), "simulated subject")
              + ", the spread between people is itself unsure; simulate more.");
    }
    for (Row row : sizes) {
      if (row.number("false_positive_pct") > TOO_OFTEN * claimedErrorPct()) {
        warnings.add(
            NAMES.get(row.text("design"))
                + " of that size succeeds in "
                + text(row.number("false_positive_pct"))
                + "% of trials when it should not. The outcome is too skewed for a t test on so"
                + " few; enrol more.");
      }
    }
    return warnings;
  }

  private List<String> limits() {
    List<String> limits = new ArrayList<>();
    if (effect.number("people_if_days_were_shared") > 0) {
      limits.add(
          "The simulation's own paired differences would suggest a size of "
              + NumberText.whole(effect.number("people_if_days_were_shared"))
              + ". Do not use that: its arms share every meal, and real periods do not.");
    }
    limits.add(
        "Each size comes from "
            + NumberText.whole(PowerJob.TRIALS)
            + " virtual trials, and counts people who finish. Virtual people change less from one"
            + " period to the next than real ones do, so a real crossover or adjusted trial will"
            + " need more people than this. For the one half-year trial that was checked,"
            + " free-living people gave about half its size. The thesis's people do not change over"
            + " months at all.");
    return limits;
  }

  private Chart curves() throws IOException {
    Chart chart =
        new Chart("Power against size", Chart.Width.FULL)
            .height(320)
            .axes(
                Chart.numbers("People in all", "type", "log", "min", "dataMin", "max", "dataMax"),
                Chart.numbers("Power, %", "min", 0, "max", 100));
    List<Row> rows = result.rows(PowerJob.CURVES);
    for (int i = 0; i < sizes.size(); i++) {
      String design = sizes.get(i).text("design");
      chart.curve(
          design,
          Chart.points(Rows.where(rows, "design", design), "people", "power_pct"),
          Chart.COLOURS.get(i));
    }
    return chart.guides("yAxis", 100 * option("power")).legend();
  }

  @Override
  public void addDetails(Document document) {
    TextTable table =
        new TextColumns<>("At the size needed", sizes)
            .add("Design", TextColumns.text("design"))
            .add("People", decimals("people", 0))
            .add("By the normal formula", decimals("people_by_formula", 0))
            .add("Power, %", decimals("power_pct", 1))
            .add("False positives, %", decimals("false_positive_pct", 1))
            .table();
    document
        .section("Checks")
        .note(
            "False positives are the successes of the same trials, moved to where the null"
                + " hypothesis is true. They should be near "
                + text(claimedErrorPct())
                + "%.")
        .grid(table);
  }
}
