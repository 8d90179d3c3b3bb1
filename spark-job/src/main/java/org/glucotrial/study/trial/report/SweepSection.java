package org.glucotrial.study.trial.report;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.input.Words;
import org.glucotrial.report.Document;
import org.glucotrial.report.NumberText;

/** Sweeps: heat maps of the ranked metric and the interruptions, then curves and differences. */
final class SweepSection {
  private static final int MOST_SWEEPS = 3;

  private final Document document;
  private final TrialData trial;
  private final Ranking ranking;
  private final SweepGrid grid;

  private SweepSection(Document document, TrialData trial, Ranking ranking, List<String> arms) {
    this.document = document;
    this.trial = trial;
    this.ranking = ranking;
    grid = new SweepGrid(trial.labels, ranking, arms);
  }

  static void add(Document document, TrialData trial, Ranking ranking) {
    List<List<String>> sweeps = trial.sweeps();
    if (sweeps.isEmpty()) {
      return;
    }
    document
        .section("Sweeps")
        .note(
            "Means of the subjects. Blue is better and orange worse, within one sweep. \u2605 marks"
                + " "
                + (ranking.isChosen() ? "the chosen arm" : "the lowest GRI")
                + (ranking.limits.isEmpty() ? "." : ", and \u00d7 an arm that breaks a limit.")
                + (trial.bodies.names.size() > 1
                    ? " A body is not a choice, so compare arms only on the same one."
                    : "")
                + " A chart that would be all zeros is left out."
                + (sweeps.size() > MOST_SWEEPS
                    ? " The largest " + MOST_SWEEPS + " of " + sweeps.size() + " sweeps are shown."
                    : ""));
    sweeps.stream()
        .limit(MOST_SWEEPS)
        .forEach(arms -> new SweepSection(document, trial, ranking, arms).add());
  }

  /** Each arm's first comparison. */
  static Map<String, PairedDifference> firstDifferences(TrialData trial, Quantity outcome) {
    return trial.differences(outcome).stream()
        .collect(Collectors.toMap(PairedDifference::arm, pair -> pair, (first, later) -> first));
  }

  private void add() {
    document.subheading(grid.group);
    int drawn = grid.panels().size() * grid.rows(HeatMap.MOST_ROWS).size() * grid.columns.size();
    if (drawn < grid.arms.size()) {
      document.note(
          "The maps have room for "
              + NumberText.whole(drawn)
              + " of its "
              + Words.count(grid.arms.size(), "arm")
              + ".");
    }
    Stream.of(ranking.metric, trial.interruptions()).distinct().forEach(this::addMeans);
    List<Quantity> outcomes = trial.notation.outcomes();
    document
        .folded(
            grid.group + ": mean time in each range, along the sweep",
            () -> outcomes.forEach(outcome -> SweepCurves.add(document, trial, grid, outcome)))
        .folded(
            grid.group + ": mean differences from the baseline", () -> addDifferences(outcomes));
  }

  private void addMeans(Quantity quantity) {
    new HeatMap(
            grid,
            quantity,
            arm -> trial.mean(arm, quantity),
            arm -> ranking.isBest(arm) ? "\u2605" : ranking.breaksLimit(arm) ? "\u00d7" : "",
            false)
        .addTo(
            document,
            "Mean "
                + quantity.name()
                + (quantity.unit().isEmpty() ? "" : " [" + quantity.unit() + "]"));
  }

  private void addDifferences(List<Quantity> outcomes) {
    if (Collections.disjoint(firstDifferences(trial, outcomes.get(0)).keySet(), grid.arms)) {
      return;
    }
    document.note(ComparisonSection.MARKS);
    for (Quantity outcome : outcomes) {
      Map<String, PairedDifference> pairs = firstDifferences(trial, outcome);
      Function<String, Optional<PairedDifference>> pair =
          arm -> Optional.ofNullable(pairs.get(arm));
      new HeatMap(
              grid,
              outcome,
              arm -> pair.apply(arm).map(PairedDifference::mean).orElse(Double.NaN),
              arm -> pair.apply(arm).map(ComparisonSection::mark).orElse(""),
              true)
          .addTo(document, "Time " + outcome.brief() + " [" + outcome.differenceUnit() + "]");
    }
  }
}
