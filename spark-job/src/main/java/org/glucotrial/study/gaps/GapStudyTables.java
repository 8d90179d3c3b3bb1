package org.glucotrial.study.gaps;

import java.util.List;
import java.util.stream.Stream;
import org.glucotrial.analysis.OutcomeTables;
import org.glucotrial.realdata.cgm.CgmData;
import org.glucotrial.store.Table;

/** The tables of the gap commands, beside sensors, gaps and gap_frequencies. */
final class GapStudyTables {
  static final String REAL = "real";

  static final Table WEARS =
      Table.named("wears")
          .text("subject")
          .ints("sensor")
          .text("sensor_id")
          .longs("start_minute")
          .doubles("days")
          .booleans("kept")
          .text("reason");
  static final Table PARAMETERS =
      Table.named("parameters")
          .text("model", "parameter", "applies_to")
          .doubles("estimate", "ci_low", "ci_high")
          .longs("events", "exposure");
  static final Table VALIDATION =
      Table.named("validation")
          .text("model", "split", "characteristic")
          .ints("replicate")
          .doubles("ks_d", "ks_p", "permutation_p", "jsd");
  static final Table FREQUENCIES =
      Table.named("frequencies")
          .text("model", "split", "characteristic")
          .ints("value")
          .doubles("share", "sd");
  static final Table MODELS =
      Table.named("models")
          .text("model")
          .ints("parameters")
          .doubles("log_likelihood", "held_out_log_likelihood", "behind_best", "behind_best_se")
          .booleans("recommended");

  /** All that {@code gaps fit} writes. */
  static final List<Table> ALL =
      Stream.concat(
              CgmData.TABLES.stream(),
              Stream.of(
                  OutcomeTables.SENSORS,
                  OutcomeTables.GAPS,
                  WEARS,
                  PARAMETERS,
                  VALIDATION,
                  FREQUENCIES,
                  MODELS))
          .toList();

  private GapStudyTables() {}

  static String modelName(int model) {
    return "model-" + model;
  }
}
