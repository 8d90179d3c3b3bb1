package org.glucotrial.study.trial.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.glucotrial.analysis.Signal;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.outcome.Window;
import org.glucotrial.protocol.cohort.BaselineReader;
import org.glucotrial.protocol.cohort.SubjectsTable;
import org.glucotrial.report.Summary;
import org.glucotrial.simulation.Baseline;
import org.glucotrial.store.Row;

/** How near a cohort came to the baseline that the protocol asks for, and what else moved. */
final class BaselineFinding {
  private static final List<String> COLUMNS =
      List.of(
          SubjectsTable.BASELINE,
          SubjectsTable.BASELINE_UNMATCHED,
          SubjectsTable.LOWS,
          SubjectsTable.LOWS_UNMATCHED);

  private static final double SD_SLACK = 0.25;
  private static final double CHANCE_STANDARD_ERRORS = 2.5;

  final List<String> sentences = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  private final TrialData trial;
  private final String firstArm;

  /** An older result lacks some. */
  private final Map<String, Distribution> columns = new HashMap<>();

  BaselineFinding(TrialData trial) throws IOException {
    this.trial = trial;
    firstArm = trial.arms.keySet().iterator().next();
    Optional<Node> given = trial.protocol.get("cohort").find(BaselineReader.KEY);
    if (given.isEmpty()) {
      return;
    }
    Map<String, DoubleStream.Builder> values = new HashMap<>();
    trial.result.forEachRow(
        SubjectsTable.TABLE,
        row ->
            COLUMNS.stream()
                .filter(row::has)
                .forEach(
                    column ->
                        values
                            .computeIfAbsent(column, key -> DoubleStream.builder())
                            .add(row.number(column))));
    values.forEach((column, own) -> columns.put(column, Distribution.of(own.build())));
    Baseline baseline = BaselineReader.read(given.get());
    tell(baseline.control(), SubjectsTable.BASELINE, SubjectsTable.BASELINE_UNMATCHED);
    tell(baseline.lows(), SubjectsTable.LOWS, SubjectsTable.LOWS_UNMATCHED);
  }

  private void tell(Baseline.Aim aim, String reachedColumn, String unmatchedColumn)
      throws IOException {
    Distribution reached = columns.get(reachedColumn);
    Distribution unmatched = columns.get(unmatchedColumn);
    if (reached != null && aim.isAsked()) {
      tellOfAsked(aim, reached);
    } else if (reached != null && unmatched != null) {
      tellOfKept(aim, unmatched, reached);
    }
  }

  private void tellOfAsked(Baseline.Aim aim, Distribution reached) throws IOException {
    Quantity metric = trial.notation.of(aim.metric().column());
    String sentence =
        "The protocol asks for a baseline "
            + metric.name()
            + " of "
            + text(metric, aim.mean(), aim.sd())
            + ", and the run-in gave "
            + text(metric, reached.mean(), reached.sd())
            + "."
            + inTheTrial(metric);
    double near = aim.near(aim.mean());
    double miss = Math.abs(reached.mean() - aim.mean());
    boolean missesSd = Math.abs(reached.sd() - aim.sd()) > Math.max(near, SD_SLACK * aim.sd());
    if (miss > near) {
      warnings.add("The baseline was not reached. " + sentence + chance(miss, reached));
    } else if (missesSd) {
      warnings.add("The baseline's mean was reached, but not its SD. " + sentence);
    } else {
      sentences.add(sentence);
    }
  }

  private void tellOfKept(Baseline.Aim aim, Distribution before, Distribution after) {
    Quantity metric = trial.notation.of(aim.metric().column());
    String sentence =
        "The baseline does not name "
            + metric.name()
            + ", which was "
            + metric.text(before.mean())
            + " before matching and "
            + metric.text(after.mean())
            + " after.";
    double change = Math.abs(after.mean() - before.mean());
    if (change > aim.near(before.mean())
        && change > CHANCE_STANDARD_ERRORS * after.standardError()) {
      warnings.add("Matching changed more than it was asked to. " + sentence);
    } else {
      sentences.add(sentence);
    }
  }

  /** By the signal of the run-in, which the rest of the report does not show. */
  private String inTheTrial(Quantity metric) throws IOException {
    Optional<Row> bySensor =
        new Summary(trial.result, Signal.CGM, firstArm::equals)
            .find(firstArm, Window.ALL, metric.metric())
            .filter(row -> !Double.isNaN(row.number("mean")));
    return bySensor
        .or(() -> trial.summary.find(firstArm, Window.ALL, metric.metric()))
        .map(
            row ->
                " In the trial, the arm "
                    + trial.labels.of(firstArm)
                    + " had "
                    + text(metric, row.number("mean"), row.number("sd"))
                    + (bySensor.isPresent() ? " by sensor." : "."))
        .orElse("");
  }

  /** A file's people are all matched, so only a drawn cohort can be an unusual sample. */
  private String chance(double miss, Distribution reached) {
    return trial.protocol.get("cohort").find("file").isEmpty()
            && miss <= CHANCE_STANDARD_ERRORS * reached.standardError()
        ? " With " + Words.count(reached.size(), "subject") + ", the miss may be chance."
        : "";
  }

  private static String text(Quantity metric, double mean, double sd) {
    return metric.text(mean) + (Double.isNaN(sd) ? "" : " (SD " + metric.number(sd) + ")");
  }
}
