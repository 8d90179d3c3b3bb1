package org.glucotrial.study.trial.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.outcome.Metric;
import org.glucotrial.protocol.cohort.BaselineReader;
import org.glucotrial.protocol.cohort.SubjectsTable;
import org.glucotrial.report.NumberText;
import org.glucotrial.simulation.Baseline;

/** How near a cohort's run-in came to the baseline that the protocol asks for. */
final class BaselineFinding {
  /** A miss beyond this is told: about the same step in control on each scale. */
  private static final Map<String, Double> NEAR =
      Map.of(
          Metric.PCT_70_180.column(),
          2.0,
          Metric.MEAN_MGDL.column(),
          4.0,
          Metric.GMI_PCT.column(),
          0.1);

  /** A single subject's run-in is noisier than a mean. */
  private static final double SUBJECT_SLACK = 2.5;

  private static final double SD_SLACK = 0.25;

  final List<String> sentences = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  BaselineFinding(TrialData trial) throws IOException {
    Optional<Node> given = trial.protocol.get("cohort").find(BaselineReader.KEY);
    if (given.isEmpty()) {
      return;
    }
    Baseline asked = BaselineReader.read(given.get());
    double near = Objects.requireNonNull(NEAR.get(asked.metric().column()));
    DoubleStream.Builder values = DoubleStream.builder();
    long[] missed = {0};
    trial.result.forEachRow(
        SubjectsTable.TABLE,
        row -> {
          double value = row.number("baseline_reached");
          values.add(value);
          missed[0] +=
              Math.abs(value - row.number("baseline_target")) > SUBJECT_SLACK * near ? 1 : 0;
        });
    Distribution reached = Distribution.of(values.build());
    Quantity metric = trial.notation.of(asked.metric().column());
    BiFunction<Double, Double, String> text =
        (mean, sd) -> metric.text(mean) + " (SD " + metric.number(sd) + ")";
    String sentence =
        "The protocol asks for a baseline "
            + metric.name()
            + " of "
            + text.apply(asked.mean(), asked.sd())
            + ", and the run-in gave "
            + text.apply(reached.mean(), reached.sd())
            + "."
            + (missed[0] == 0
                ? ""
                : " "
                    + NumberText.whole((double) missed[0])
                    + " of "
                    + Words.count(reached.size(), "subject")
                    + " could not be brought near their own target.");
    boolean isMet =
        Math.abs(reached.mean() - asked.mean()) <= near
            && !(Math.abs(reached.sd() - asked.sd()) > Math.max(near, SD_SLACK * asked.sd()));
    if (isMet) {
      sentences.add(sentence);
    } else {
      warnings.add("The baseline was not reached. " + sentence);
    }
  }
}
