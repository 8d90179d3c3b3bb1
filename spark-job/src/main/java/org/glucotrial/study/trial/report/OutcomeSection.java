package org.glucotrial.study.trial.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.glucotrial.device.pump.PumpMetric;
import org.glucotrial.input.Words;
import org.glucotrial.outcome.Metric;
import org.glucotrial.outcome.Window;
import org.glucotrial.protocol.question.Measure;
import org.glucotrial.report.Document;
import org.glucotrial.report.GlucoseText;
import org.glucotrial.report.NumberText;
import org.glucotrial.report.TextTable;
import org.glucotrial.simulation.BurdenMetric;
import org.glucotrial.store.Row;

/** The tables with a row for each arm. */
final class OutcomeSection {
  static final int SHORT_ROWS = 10;

  private final TrialData trial;
  private final Ranking ranking;
  private final Notation notation;
  private final List<String> arms;

  OutcomeSection(TrialData trial, Ranking ranking) {
    this.trial = trial;
    this.ranking = ranking;
    notation = trial.notation;
    arms = ranking.leaders(TrialData.MOST_ROWS);
  }

  /** The one table that the terminal shows. */
  void addShortTable(Document document) {
    List<String> leaders = ranking.leaders(SHORT_ROWS);
    document
        .section("Outcomes")
        .grid(
            notation.thesis()
                ? means("Means of the subjects", leaders, notation.outcomes())
                : consensus(leaders));
    noteSelection(document, leaders.size(), "The summary table has all.");
  }

  private void noteSelection(Document document, int shown, String rest) {
    if (shown < trial.arms.size()) {
      document.note(
          NumberText.whole(shown)
              + " of "
              + Words.count(trial.arms.size(), "arm")
              + " are shown: those that rank highest"
              + (trial.comparisonNumbers().isEmpty() ? ". " : ", with a baseline. ")
              + rest);
    }
  }

  void addTables(Document document) {
    if (notation.thesis()) {
      document.grid(consensus(ranking.leaders(SHORT_ROWS)));
    }
    document.note(
        "GMI is the HbA1c that the mean suggests, CV the variability, and GRI a risk score from 0"
            + " to 100. 1% of the time is 14.4 minutes a day. For most adults the consensus aims at"
            + " over 70% in range, under 4% below it and under 1% below "
            + notation.glucose().withUnit(54)
            + ". Click a heading to sort.");
    if (arms.size() > SHORT_ROWS) {
      document.folded(means("Consensus outcomes, arm by arm", arms, notation.consensus()));
    }
    if (ranking.isChosen()) {
      document.foldedIfLong(choices());
    }
    TextTable spread = quartiles("Time in each range", Window.ALL);
    if (notation.thesis()) {
      document.foldedIfLong(spread);
    } else {
      document.folded(spread);
    }
    document
        .folded(quartiles("At night (00:00-05:59), scaled to a whole day", Window.NIGHT))
        .folded(quartiles("On each sensor's first day", Window.SENSOR_DAY_1));
    noteSelection(document, arms.size(), "This holds for every long table here.");
  }

  private TextTable consensus(List<String> shown) {
    return means("Consensus outcomes, as means of the subjects", shown, notation.consensus());
  }

  /** With the interruptions, and whatever the choice rests on. */
  private TextTable means(String caption, List<String> shown, List<Quantity> first) {
    List<Quantity> columns =
        Stream.of(
                first.stream(),
                Stream.of(ranking.metric, trial.interruptions()),
                ranking.limits.stream().map(limit -> notation.of(limit.measure().name())))
            .flatMap(quantities -> quantities)
            .distinct()
            .toList();
    boolean remarks = shown.stream().anyMatch(arm -> !ranking.remark(arm).isEmpty());
    return trial.labels.table(
        caption + "; true glucose in " + notation.glucose().symbol(),
        shown,
        Stream.concat(
            columns.stream().map(Quantity::heading), Stream.of("Rank").filter(heading -> remarks)),
        arm ->
            Stream.concat(
                columns.stream().map(column -> column.number(trial.mean(arm, column))),
                Stream.of(ranking.remark(arm)).filter(remark -> remarks)));
  }

  private TextTable choices() {
    Quantity metric = ranking.metric;
    return trial.labels.table(
        "The choice, arm by arm",
        ranking.rivals.values().stream()
            .flatMap(List::stream)
            .filter(Set.copyOf(arms)::contains)
            .toList(),
        Stream.of(
            metric.heading(),
            "Worse than the chosen by",
            "Best in resamples, %",
            "Feasible in resamples, %",
            "Subjects beyond a limit, %",
            "On the front",
            "Rank"),
        arm -> {
          Row row = Objects.requireNonNull(trial.choices.get(arm));
          return Stream.of(
              metric.number(row.number("mean")),
              NumberText.fixed(metric.scale() * row.number("shortfall"), metric.decimals() + 1),
              NumberText.fixed(100 * row.number("chance_best"), 1),
              NumberText.fixed(100 * row.number("chance_feasible"), 1),
              NumberText.fixed(row.number("pct_breaking_limit"), 1),
              row.is("on_front") ? "yes" : "no",
              ranking.remark(arm));
        });
  }

  private TextTable quartiles(String caption, Window window) {
    List<Quantity> times = notation.outcomes();
    return trial.labels.table(
        caption + ": median (quartiles) of the subjects",
        arms,
        times.stream().map(Quantity::heading),
        arm ->
            times.stream()
                .map(
                    time ->
                        trial
                            .summary
                            .find(arm, window, time.metric())
                            .map(row -> NumberText.quartiles(row, time.scale(), time.decimals()))
                            .orElse("-")));
  }

  void addBurden(Document document) {
    Map<String, String> burden = new LinkedHashMap<>();
    burden.put("Insulin, U", BurdenMetric.INSULIN_U_PER_DAY.column());
    burden.put("Rescue carbs, g", BurdenMetric.RESCUE_CARBS_G_PER_DAY.column());
    burden.put("Fingersticks", BurdenMetric.FINGERSTICKS_PER_DAY.column());
    burden.put("Low alerts", BurdenMetric.LOW_ALERTS_PER_DAY.column());
    burden.put("High alerts", BurdenMetric.HIGH_ALERTS_PER_DAY.column());
    burden.put("Alarms", BurdenMetric.ALARMS_PER_DAY.column());
    if (trial.countsInterruptions()) {
      burden.put("Predictive alerts", BurdenMetric.PREDICTIVE_ALERTS_PER_DAY.column());
      burden.put("Rate alerts", BurdenMetric.RATE_ALERTS_PER_DAY.column());
      burden.put("Advice", BurdenMetric.ADVICE_PER_DAY.column());
      burden.put("All interruptions", Measure.INTERRUPTIONS);
    }
    burden.put("Sensor MARD, %", BurdenMetric.MARD_PCT.column());
    Map<String, String> pump = new LinkedHashMap<>();
    pump.put("Basal beyond the schedule, U", PumpMetric.EXTRA_BASAL_U_PER_DAY.column());
    pump.put("Boluses, U", PumpMetric.AUTOMATIC_BOLUS_U_PER_DAY.column());
    pump.put("Advised carbs, g", PumpMetric.ADVISED_CARBS_G_PER_DAY.column());
    pump.put("Suspended, min", PumpMetric.SUSPENDED_MIN_PER_DAY.column());
    pump.put("Suspensions", PumpMetric.SUSPENSIONS_PER_DAY.column());
    pump.put("Commands cut by a limit", PumpMetric.CUT_COMMANDS_PER_DAY.column());
    document
        .section("Lows and burden")
        .foldedIfLong(events())
        .foldedIfLong(daily("Burden: means per day", arms, burden))
        .foldedIfLong(
            daily(
                "What the controllers did: means per day",
                arms.stream().filter(trial::hasController).toList(),
                pump));
  }

  private TextTable daily(String caption, List<String> shown, Map<String, String> metrics) {
    return trial.labels.table(
        caption,
        shown,
        metrics.keySet().stream(),
        arm ->
            metrics.values().stream()
                .map(metric -> NumberText.fixed(trial.summary.get(arm, metric, "mean"), 1)));
  }

  /** As table 4.4 of the thesis, with the consensus's events before it. */
  private TextTable events() {
    GlucoseText glucose = notation.glucose();
    double weeks = trial.protocolNumber("days") / 7.0;
    List<String> headings = new ArrayList<>();
    Stream.of(70, 54)
        .forEach(level -> headings.add("<" + glucose.level(level) + " for 15 min, a week"));
    for (int level : List.of(70, 50)) {
      headings.add("Any dip <" + glucose.level(level) + ", a year");
      headings.add("Its duration, min");
    }
    return trial.labels.table(
        "Lows: mean events per subject, and their duration as median (quartiles)",
        arms,
        headings.stream(),
        arm -> {
          Stream<String> weekly =
              Stream.of(Metric.CONSENSUS_EVENTS_BELOW_70, Metric.CONSENSUS_EVENTS_BELOW_54)
                  .map(metric -> trial.summary.get(arm, metric.column(), "mean") / weeks)
                  .map(events -> NumberText.fixed(events, 2));
          return Stream.concat(weekly, trial.summary.events(arm));
        });
  }
}
