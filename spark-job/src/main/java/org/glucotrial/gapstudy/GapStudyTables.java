package org.glucotrial.gapstudy;

import org.glucotrial.store.Table;

/** The tables of the gap commands, beside sensors, gaps and gap_frequencies. */
public final class GapStudyTables {
  public static final String REAL = "real";

  public static final Table WEARS =
      Table.named("wears")
          .text("subject")
          .ints("sensor")
          .text("sensor_id")
          .longs("start_minute")
          .doubles("days")
          .booleans("kept")
          .text("reason");
  public static final Table PARAMETERS =
      Table.named("parameters")
          .text("model", "parameter", "applies_to")
          .doubles("estimate", "ci_low", "ci_high")
          .longs("events", "exposure");
  public static final Table VALIDATION =
      Table.named("validation")
          .text("model", "split", "characteristic")
          .ints("replicate")
          .doubles("ks_d", "ks_p", "permutation_p", "jsd");
  public static final Table FREQUENCIES =
      Table.named("frequencies")
          .text("model", "split", "characteristic")
          .ints("value")
          .doubles("share", "sd");
  public static final Table MODELS =
      Table.named("models")
          .text("model")
          .ints("parameters")
          .doubles("log_likelihood", "held_out_log_likelihood", "behind_best", "behind_best_se")
          .booleans("recommended");

  private GapStudyTables() {}

  public static String modelName(int model) {
    return "model-" + model;
  }
}
