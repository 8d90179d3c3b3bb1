package org.glucotrial.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.glucotrial.gap.GapCharacteristic;
import org.glucotrial.input.Words;
import org.glucotrial.outcome.Metric;
import org.glucotrial.protocol.Measure;
import org.glucotrial.simulation.BurdenMetric;
import org.glucotrial.store.Row;

/** A trial's answer in plain sentences. All are of true glucose over the whole period. */
final class Findings {
  private static final int MOST_PAIRS_IN_WORDS = 4;
  private static final int MOST_ENTRIES = 8;
  private static final int MOST_VALUES = 6;

  private final TrialData trial;
  private final List<String> sentences = new ArrayList<>();

  private Findings(TrialData trial) {
    this.trial = trial;
  }

  static List<String> of(TrialData trial) {
    Findings findings = new Findings(trial);
    if (trial.comparisonNumbers().isEmpty()) {
      trial.arms.keySet().stream().limit(MOST_PAIRS_IN_WORDS).forEach(findings::describeArm);
    }
    trial.comparisonNumbers().stream().limit(MOST_ENTRIES).forEach(findings::describeComparison);
    trial.sweeps().entrySet().stream()
        .filter(sweep -> sweep.getValue().size() > 1)
        .limit(MOST_ENTRIES)
        .forEach(sweep -> findings.nameTheBest(sweep.getKey(), sweep.getValue()));
    findings.describeGaps();
    findings.describePrecision();
    findings.countExtremeRuns();
    return findings.sentences;
  }

  private void describeArm(String arm) {
    sentences.add(
        "In "
            + arm
            + ", the median subject spends "
            + and(
                Headline.MAIN.stream()
                    .map(
                        h ->
                            Figures.fixed(
                                    h.scale * trial.summary.get(arm, h.metric, "median"),
                                    h.decimals)
                                + " "
                                + h.unit
                                + " "
                                + h.phrase)
                    .toList())
            + ".");
  }

  private void describeComparison(int comparison) {
    List<Row> pairs = trial.comparisons(comparison, Headline.IN_RANGE);
    if (pairs.size() > MOST_PAIRS_IN_WORDS) {
      describeMany(comparison, pairs);
    } else {
      IntStream.range(0, pairs.size()).forEach(pair -> describePair(comparison, pair));
    }
    trial.comparisons.stream()
        .filter(row -> row.whole("comparison") == comparison && row.get("verdict") != null)
        .collect(
            Collectors.groupingBy(
                row -> row.text("metric"), LinkedHashMap::new, Collectors.toList()))
        .forEach(this::describeVerdicts);
  }

  private void describePair(int comparison, int pair) {
    List<Row> rows =
        Headline.MAIN.stream()
            .map(headline -> trial.comparisons(comparison, headline).get(pair))
            .toList();
    List<String> effects =
        IntStream.range(0, rows.size())
            .mapToObj(i -> effect(Headline.MAIN.get(i), rows.get(i)))
            .toList();
    sentences.add(
        "Against "
            + baselineName(rows)
            + ", "
            + rows.get(0).text("arm")
            + " gives "
            + and(effects)
            + ".");
  }

  private static String effect(Headline headline, Row row) {
    double difference = headline.of(row, "median_difference");
    if (!(row.number("holm_p") < TrialData.SIGNIFICANCE)) {
      return "no clear change in time " + headline.phrase;
    }
    if (difference == 0) {
      // Most subjects tie, as they do for rare lows; the sign test speaks of the others.
      return "time "
          + headline.phrase
          + " that is better for "
          + Words.count(row.whole("n_better"), "subject")
          + " and worse for "
          + row.whole("n_worse");
    }
    double[] ends =
        DoubleStream.of(headline.of(row, "ci_low"), headline.of(row, "ci_high"))
            .map(end -> end * Math.signum(difference))
            .sorted()
            .toArray();
    return Figures.fixed(Math.abs(difference), headline.decimals)
        + " "
        + headline.unit
        + (difference > 0 ? " more " : " less ")
        + headline.phrase
        + " (95% CI "
        + Figures.fixed(ends[0], headline.decimals)
        + " to "
        + Figures.fixed(ends[1], headline.decimals)
        + ")";
  }

  private String baselineName(List<Row> rows) {
    List<String> baselines = rows.stream().map(row -> row.text("baseline")).distinct().toList();
    List<String> groups = baselines.stream().map(trial::group).distinct().toList();
    return baselines.size() == 1
        ? baselines.get(0)
        : "the baselines from " + and(groups.subList(0, Math.min(groups.size(), MOST_VALUES)));
  }

  private void describeMany(int comparison, List<Row> pairs) {
    List<String> unharmed = new ArrayList<>();
    List<String> harmed = new ArrayList<>();
    for (Headline headline : Headline.ALL) {
      List<Row> rows = trial.comparisons(comparison, headline);
      long worse = rows.stream().filter(TrialData::isWorse).count();
      if (worse == 0) {
        unharmed.add(headline.phrase);
      } else {
        double most =
            rows.stream()
                .filter(TrialData::isWorse)
                .mapToDouble(row -> Math.abs(headline.of(row, "mean_difference")))
                .max()
                .orElseThrow();
        harmed.add(
            "Time "
                + headline.phrase
                + " is significantly worse in "
                + worse
                + " of them, by up to "
                + Figures.fixed(most, headline.decimals)
                + " "
                + headline.unit
                + " on average"
                + commonSetting(rows)
                + ".");
      }
    }
    long better =
        pairs.stream()
            .filter(
                row ->
                    row.number("holm_p") < TrialData.SIGNIFICANCE
                        && row.number("n_better") > row.number("n_worse"))
            .count();
    sentences.add(
        "Of "
            + Words.count(pairs.size(), "comparison")
            + " with "
            + baselineName(
                Headline.ALL.stream()
                    .flatMap(h -> trial.comparisons(comparison, h).stream())
                    .toList())
            + ", "
            + better
            + (better == 1 ? " shows" : " show")
            + " significantly more time in 70-180."
            + (unharmed.isEmpty()
                ? ""
                : " None is significantly worse on time " + Words.either(unharmed) + "."));
    sentences.addAll(harmed);
  }

  /** The swept setting that best tells the worse arms from the others, if any does. */
  private String commonSetting(List<Row> rows) {
    List<String> worse =
        rows.stream().filter(TrialData::isWorse).map(row -> row.text("arm")).toList();
    String best = "";
    long fewest = rows.size();
    for (String key : trial.sweptKeys(worse.get(0))) {
      List<String> values = worse.stream().map(arm -> trial.setting(arm, key)).distinct().toList();
      long covered =
          rows.stream().filter(row -> values.contains(trial.setting(row.text("arm"), key))).count();
      if (covered < fewest) {
        fewest = covered;
        List<String> ordered =
            rows.stream()
                .map(row -> trial.setting(row.text("arm"), key))
                .distinct()
                .filter(values::contains)
                .toList();
        best =
            (covered == worse.size() ? ": all those with " : "; each has ")
                + key
                + " "
                + (ordered.size() <= MOST_VALUES
                    ? Words.either(ordered)
                    : "among the values from "
                        + ordered.get(0)
                        + " to "
                        + ordered.get(ordered.size() - 1));
      }
    }
    return best;
  }

  private void describeVerdicts(String metric, List<Row> rows) {
    Map<String, Long> counts =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.text("verdict"), TreeMap::new, Collectors.counting()));
    sentences.add(
        "With a margin of "
            + Words.number(rows.get(0).number("margin"))
            + " on "
            + metric
            + ", "
            + (rows.size() > MOST_PAIRS_IN_WORDS
                ? "the verdicts are "
                    + and(
                        counts.entrySet().stream()
                            .map(count -> count.getValue() + " " + count.getKey())
                            .toList())
                : and(
                    rows.stream()
                        .map(
                            row ->
                                row.text("arm")
                                    + " against "
                                    + row.text("baseline")
                                    + " is "
                                    + row.text("verdict"))
                        .toList()))
            + ".");
  }

  private void nameTheBest(String group, List<String> arms) {
    ToDoubleFunction<String> risk = arm -> trial.summary.get(arm, Metric.GRI.column(), "mean");
    if (arms.stream().mapToDouble(risk).distinct().count() == 1) {
      return;
    }
    String best = Collections.min(arms, Comparator.comparingDouble(risk));
    double alerts = trial.summary.get(best, BurdenMetric.ALL_ALERTS_PER_DAY.column(), "mean");
    sentences.add(
        "Of the "
            + Words.count(arms.size(), "arm")
            + " of "
            + group
            + ", the lowest mean glycaemia risk index, which weighs lows and highs together, is at "
            + and(
                trial.sweptKeys(best).stream()
                    .map(key -> key + " " + trial.setting(best, key))
                    .toList())
            + (alerts > 0
                ? ", with " + Figures.fixed(alerts, 1) + " alerts and alarms a day."
                : "."));
  }

  private void describeGaps() {
    ToDoubleFunction<String> active =
        arm ->
            trial
                .summary
                .ofSensor(arm, Metric.PCT_ACTIVE.column())
                .map(row -> row.number("mean"))
                .orElse(Double.NaN);
    trial.arms.keySet().stream()
        .filter(
            arm ->
                trial.summary.ofSensor(arm, GapCharacteristic.GAP_DURATION_MIN.label()).isPresent())
        .min(Comparator.comparingDouble(active))
        .ifPresent(
            arm ->
                sentences.add(
                    "Gaps cost the most in "
                        + arm
                        + ", where the sensor gives "
                        + Figures.fixed(active.applyAsDouble(arm), 1)
                        + "% of its readings, and its own time in range is off by a median of "
                        + Figures.fixed(
                            trial
                                .summary
                                .ofSensor(arm, Measure.ABSOLUTE_RANGE_ERROR)
                                .map(row -> row.number("median"))
                                .orElse(Double.NaN),
                            1)
                        + " points."));
  }

  private void describePrecision() {
    Headline headline = Headline.IN_RANGE;
    trial.comparisons(headline.metric).stream()
        .filter(row -> row.number("mc_se") > 0)
        .max(Comparator.comparingDouble(row -> row.number("mc_se")))
        .ifPresent(
            row -> {
              double share = Math.pow(row.number("mc_se_repetitions") / row.number("mc_se"), 2);
              sentences.add(
                  "The Monte Carlo standard error of a mean difference in time in range is at most "
                      + Figures.significant(headline.of(row, "mc_se"), 2)
                      + " "
                      + headline.unit
                      + "; four times the subjects would halve it."
                      + (Double.isNaN(share)
                          ? ""
                          : " More repetitions could remove about "
                              + Figures.fixed(100 * Math.min(1, share), 0)
                              + "% of its variance."));
            });
  }

  private void countExtremeRuns() {
    long runs =
        Math.round(
            trial.arms.keySet().stream()
                    .mapToDouble(arm -> trial.summary.get(arm, Measure.EXTREME, "mean"))
                    .sum()
                * trial.subjects()
                * trial.protocolNumber("repetitions"));
    if (runs > 0) {
      sentences.add(
          "In "
              + Words.count(runs, "run")
              + ", glucose went under 20 or over 600 mg/dL, beyond what the model describes. Such"
              + " runs are kept, and flagged in burden.extreme_glucose.");
    }
  }

  private static String and(List<String> items) {
    return Words.joined(items, " and ");
  }
}
