package org.glucotrial.study.trial.job;

import java.util.List;
import java.util.function.Predicate;

/** A fault that was mended, so that results from before it cannot be reproduced in full. */
public sealed interface Correction {
  /**
   * Raise {@code MinuteLoop.MODEL_VERSION} with each. A version that has no entry here is taken to
   * change everything, and results from before it are not simulated again. A changed default needs
   * neither, since results are simulated again with their {@link StoredSettings}.
   */
  static List<Correction> all() {
    return List.of(
        new OfColumns(
            2,
            "outcomes",
            List.of(
                "consensus_events_below_70",
                "consensus_events_below_54",
                "consensus_events_extended_below_70",
                "consensus_events_above_180",
                "consensus_events_above_250"),
            "consensus events now bridge a gap of up to 45 min in the sensor's readings"),
        new OfRuns(
            3,
            CorrectedRuns::closedLoopMeetsOtherDoses,
            "the closed loop now follows schedules and revised doses"),
        new OfRuns(
            3,
            CorrectedRuns::looksByMeterInAGap,
            "someone who looks at the sensor and finds no reading may now use the meter"),
        new OfRuns(
            3,
            CorrectedRuns::hasStatedDoseThatLifestyleChanged,
            "a lifestyle no longer changes the doses and the target that a cohort file gives"),
        new OfMatching(3, "subjects are now matched to a baseline in another way"));
  }

  /** The first that is right; one version may have several corrections. */
  int modelVersion();

  /** A phrase for the user. */
  String reason();

  /**
   * A number that was worked out wrongly from runs that were right.
   *
   * @param columns those whose values change; none means the whole table, as when rows come or go
   */
  record OfColumns(int modelVersion, String table, List<String> columns, String reason)
      implements Correction {
    public boolean changes(String table, String column) {
      return this.table.equals(table) && (columns.isEmpty() || columns.contains(column));
    }
  }

  /**
   * A fault in what happened in some runs. All the rows of those may change, and no other's.
   *
   * @param touches asked only of a task that differs, so it may take the time to simulate it
   */
  record OfRuns(int modelVersion, Predicate<StoredTask> touches, String reason)
      implements Correction {}

  /** A change in who the people of a matched cohort are. An older result keeps its own. */
  record OfMatching(int modelVersion, String reason) implements Correction {}

  /** Those that a result of this model version lacks. */
  static List<Correction> since(int modelVersion, List<Correction> all) {
    return all.stream().filter(correction -> correction.modelVersion() > modelVersion).toList();
  }

  static <C extends Correction> List<C> ofKind(Class<C> kind, List<Correction> all) {
    return all.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** To follow the name of what it changes. */
  default String describe() {
    return "corrected in model version " + modelVersion() + ": " + reason();
  }
}
