package org.glucotrial.study.trial.job;

import java.util.List;

/**
 * A wrong number that was mended, so that results from before it cannot be reproduced in full.
 *
 * @param modelVersion the first with the right number; one version may have several corrections
 * @param columns those whose values change; none means the whole table, as when rows come or go
 * @param reason a phrase for the user
 */
public record Correction(int modelVersion, String table, List<String> columns, String reason) {
  /**
   * Raise {@code MinuteLoop.MODEL_VERSION} with each. A version that has no entry here is taken to
   * change everything, and results from before it are not simulated again. A changed default needs
   * neither, since results are simulated again with their {@link StoredSettings}.
   */
  public static final List<Correction> ALL =
      List.of(
          new Correction(
              2,
              "outcomes",
              List.of(
                  "consensus_events_below_70",
                  "consensus_events_below_54",
                  "consensus_events_extended_below_70",
                  "consensus_events_above_180",
                  "consensus_events_above_250"),
              "consensus events now bridge a gap of up to 45 min in the sensor's readings"));

  /** Those that a result of this model version lacks. */
  public static List<Correction> since(int modelVersion, List<Correction> all) {
    return all.stream().filter(correction -> correction.modelVersion > modelVersion).toList();
  }

  public boolean changes(String table, String column) {
    return this.table.equals(table) && (columns.isEmpty() || columns.contains(column));
  }

  String describe() {
    return (columns.isEmpty() ? "the table " : String.join(", ", columns) + " in ")
        + table
        + ", corrected in model version "
        + modelVersion
        + ": "
        + reason;
  }
}
