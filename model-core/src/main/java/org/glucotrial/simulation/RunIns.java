package org.glucotrial.simulation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.glucotrial.device.pump.ControllerFailure;
import org.glucotrial.outcome.SignalOutcomes;
import org.glucotrial.outcome.Window;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.CohortSetting;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.Traits;

/** Measures the outcomes of a baseline under one arm, on days that no trial has. */
record RunIns(Baseline baseline, Arm arm, CohortDesign design) implements Serializable {
  /**
   * Trials count repetitions from 1. This one shows what a move came to, and the next ones down
   * rank a subject. They differ so that luck in the ranking cannot flatter the result.
   */
  static final int MOVED_REPETITION = 0;

  /** With a single fortnight, luck would decide much of a rank. */
  static final int RANKING_RUNS = 2;

  /** One run-in of the subject at a position. */
  record Entry(int subject, int repetition, Traits.Move move) implements Serializable {}

  int days() {
    return design.settings().whole(CohortSetting.BASELINE_DAYS);
  }

  /** The run-ins that rank so many subjects. */
  static List<Entry> ranking(int subjects) {
    return IntStream.range(0, subjects * RANKING_RUNS)
        .mapToObj(i -> new Entry(i / RANKING_RUNS, -1 - i % RANKING_RUNS, Traits.Move.NONE))
        .toList();
  }

  /** Each subject's own outcomes, from those of {@link #ranking}. */
  static List<double[]> own(List<double[]> ranking) {
    List<double[]> own = new ArrayList<>();
    for (int from = 0; from < ranking.size(); from += RANKING_RUNS) {
      double[] means = new double[ranking.get(from).length];
      for (double[] outcomes : ranking.subList(from, from + RANKING_RUNS)) {
        for (int aim = 0; aim < means.length; aim++) {
          means[aim] += outcomes[aim] / RANKING_RUNS;
        }
      }
      own.add(means);
    }
    return own;
  }

  /** The outcomes of each entry, in the order of the baseline's aims. */
  List<double[]> simulate(List<Entry> entries, IntFunction<Subject> subjects) {
    List<double[]> outcomes = new ArrayList<>();
    int batchSize = MinuteLoop.batchSize(days(), false);
    for (int from = 0; from < entries.size(); from += batchSize) {
      List<Run> runs =
          entries.subList(from, Math.min(entries.size(), from + batchSize)).stream()
              .map(entry -> run(subjects.apply(entry.subject()), entry))
              .toList();
      try {
        MinuteLoop.simulate(runs).forEach(result -> outcomes.add(outcomes(result)));
      } catch (ControllerFailure failure) {
        throw failure.in(runs.get(failure.lane()).scenario().subject().id(), "the run-in", 1);
      }
    }
    return outcomes;
  }

  private Run run(Subject subject, Entry entry) {
    Subject moved = subject.with(subject.traits().moved(entry.move()), null);
    return new Run(new Scenario(design.seed(), moved, entry.repetition(), days()), arm, false);
  }

  /** By sensor, as papers have it, if there are readings. */
  private double[] outcomes(RunResult result) {
    SignalOutcomes cgm = result.cgm();
    SignalOutcomes signal = cgm != null && cgm.in(Window.ALL).samples() > 0 ? cgm : result.bg();
    return baseline.aims().stream()
        .mapToDouble(aim -> aim.metric().of(signal.in(Window.ALL)))
        .toArray();
  }
}
