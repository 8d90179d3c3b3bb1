package org.glucotrial.devicestudy;

import java.util.List;
import org.glucotrial.store.Table;

/** The tables of {@code meter fit}. docs/device-fitting.md describes them. */
public final class MeterFitTables {
  /** The fitted model and its rivals. */
  public static final List<String> MODELS =
      List.of("fitted", "two-zone-gaussian", "one-zone-gaussian");

  public static final Table ZONES =
      Table.named("zones")
          .text("zone")
          .doubles("boundary_mgdl")
          .longs("training_pairs", "test_pairs")
          .doubles(
              "mean",
              "sd",
              "lilliefors_d",
              "lilliefors_p",
              "location",
              "scale",
              "shape",
              "low_threshold",
              "low_rate",
              "low_chance",
              "high_threshold",
              "high_rate",
              "high_chance");
  public static final Table SPREAD =
      Table.named("spread").doubles("reference_mgdl").longs("pairs").doubles("sd_mgdl", "sd_pct");
  public static final Table DENSITIES =
      Table.named("densities").text("zone").doubles("error", "observed", "fitted");
  public static final Table VALIDATION =
      Table.named("validation")
          .text("model", "zone")
          .ints("replicate")
          .doubles("ks_d", "ks_p", "cvm_t")
          .booleans("cvm_rejects");
  public static final List<Table> ALL = List.of(ZONES, SPREAD, DENSITIES, VALIDATION);

  private MeterFitTables() {}
}
