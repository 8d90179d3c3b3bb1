package org.glucotrial.study.trial.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import org.glucotrial.analysis.SensitivityTables;
import org.glucotrial.input.Words;
import org.glucotrial.protocol.question.Measure;
import org.glucotrial.report.NumberText;
import org.glucotrial.setting.Clock;
import org.glucotrial.store.Row;

/**
 * What {@code vary} found, in words: which settings matter, and whether a difference keeps its
 * sign.
 */
final class SensitivityFindings {
  private static final int MOST_IN_WORDS = 4;

  private SensitivityFindings() {}

  static List<String> of(TrialData trial, List<SensitivityResult> results) throws IOException {
    List<String> sentences = new ArrayList<>();
    results.stream().limit(MOST_IN_WORDS).forEach(result -> sentences.add(describe(result)));
    if (!results.isEmpty()) {
      sentences.add(
          "Each setting was drawn evenly over its range, apart from the others, so these shares are"
              + " only as good as the ranges. Every other figure here is for the middle of each"
              + " range."
              + (results.size() > MOST_IN_WORDS
                  ? " The sensitivity tables have the other arms."
                  : "")
              + extremeRuns(trial));
    }
    return sentences;
  }

  private static String extremeRuns(TrialData trial) throws IOException {
    double share =
        trial
            .result
            .rows(
                SensitivityTables.SPREAD,
                row -> row.text("metric").equals(Measure.EXTREME) && row.get("baseline") == null)
            .stream()
            .mapToDouble(row -> row.number("max"))
            .max()
            .orElse(0);
    return share == 0
        ? ""
        : " In the worst draw, "
            + NumberText.percent(100 * share)
            + " of an arm's runs went beyond what the model describes.";
  }

  private static String describe(SensitivityResult result) {
    Row spread = result.spread();
    DoubleFunction<String> text =
        value ->
            result.isDifference()
                ? result.quantity().difference(value).signed()
                : result.quantity().text(value);
    String start = "For " + result.label() + ", the " + result.subject();
    String draws =
        Words.count(spread.whole("draws"), "draw")
            + " of "
            + Words.count(result.ranked().size(), "setting");
    if (result.isConstant()) {
      return start + " is " + text.apply(spread.number("min")) + " in all " + draws + ".";
    }
    return start
        + " runs from "
        + text.apply(spread.number("min"))
        + " to "
        + text.apply(spread.number("max"))
        + " over "
        + draws
        + "."
        + leader(result.ranked())
        + (Double.isNaN(spread.number("pct_same_sign")) ? "" : sign(result));
  }

  private static String leader(List<Row> ranked) {
    if (ranked.size() == 1) {
      return "";
    }
    Row first = ranked.get(0);
    Row next = ranked.get(1);
    return " It depends most on "
        + first.text("setting")
        + " (total index "
        + SensitivityResult.index(first, "total")
        + ")"
        + (next.number("total_ci_high") >= first.number("total_ci_low")
            ? ", though " + next.text("setting") + " may matter as much."
            : ".");
  }

  private static String sign(SensitivityResult result) {
    Row spread = result.spread();
    double centre = spread.number("centre");
    String kept =
        " The "
            + (result.quantity().loss(centre) < 0 ? "benefit" : "harm")
            + " at the middle of the ranges keeps its sign in "
            + NumberText.percent(spread.number("pct_same_sign"))
            + " of the draws"
            + (spread.get("pct_clearly_same_sign") == null
                ? ""
                : ", and beyond the subjects' sampling error in "
                    + NumberText.percent(spread.number("pct_clearly_same_sign")))
            + ".";
    Row worst =
        Collections.max(
            result.ranked(), Comparator.comparingDouble(row -> row.number("pct_sign_flips")));
    if (spread.number("pct_same_sign") == 100 || worst.number("pct_sign_flips") == 0) {
      return kept;
    }
    Row bin =
        Collections.min(
            result.effect(worst), Comparator.comparingDouble(row -> row.number("pct_same_sign")));
    return kept
        + " The setting that most often overturns it is "
        + worst.text("setting")
        + ": near "
        + value(bin)
        + ", the sign holds in "
        + NumberText.percent(bin.number("pct_same_sign"))
        + " of "
        + Words.count(bin.whole("draws"), "draw")
        + "."
        + (spread.number("pct_clearly_opposite") == 0
            ? " No reversal is beyond sampling error."
            : "");
  }

  private static String value(Row bin) {
    return SensitivityResult.isTime(bin)
        ? Clock.format(bin.whole("setting_value"))
        : NumberText.significant(bin.number("setting_value"), 3)
            + (bin.text("setting").matches(".*(-mgdl|(low|high)-alert)") ? " mg/dL" : "");
  }
}
