package org.glucotrial.protocol.arm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.glucotrial.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlertProtocolTest {
  @TempDir Path folder;

  private Path protocol(String text) throws IOException {
    return Files.writeString(folder.resolve("trial.yaml"), text);
  }

  private Path arm(String settings) throws IOException {
    return protocol("arms: {a: {" + settings + "}}");
  }

  @Test
  void aRangeMayBeInMmol() throws IOException {
    assertThat(
            Cli.ok(
                    "check",
                    arm(
                        "treatment: nonadjunctive-cgm, sweep: {low-alert: {from: 3.5 mmol/L, to:"
                            + " 4.4 mmol/L, step: 0.4}, fall-alert: [off, {from: 0.1 mmol/L/min,"
                            + " to: 0.1 mmol/L/min, step: 0.1 mmol/L/min}]}"))
                .out())
        .contains(
            "6 arms",
            "a[low-alert=3.9 mmol/L,fall-alert=off]",
            "low-alert=70",
            "low-alert=77",
            "fall-alert=1.8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sweep: {low-alert: {from: 3.5 mmol/L, to: 90, step: 5}} | same unit",
        "predictive-low-alert: 3.1                               | write the unit",
        "predictive-low-alert: 3 mmol/L/min                      | a level from",
        "fall-alert: -2                                          | without a sign",
        "fall-alert: 0.1 mmol/L                                  | mmol/L/min",
        "low-alert-repeat-min: 2                                 | off, or a whole number",
        "night-low-alert: 190                                    | below the high alert at night",
        "sensor-period-min: 3 | every 1, 5 or 15",
        "sensor-life-days: 7.5 | a whole number",
        "sensor: dexcom-g6, sensor-mard-pct: 1 | lag alone",
        "sensor: ideal, sensor-mard-pct: 9 | too little error",
        "treatment: adjunctive-cgm, controller: low-suspend, sensor-period-min: 15 | asked every 5"
            + " min",
        "blinded-sensor: maybe                                   | true or false",
        "lifestyle: wild                                         | free-living"
      })
  void aBadAlertIsRefusedWithItsCause(String settings, String cause) throws IOException {
    assertThat(Cli.refused("check", arm(settings))).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "population: {adult: 0}                                               | age groups with"
            + " their shares",
        "population: {adult: 1, infant: 1}                                    | infant",
        "baseline: {pct_70_180: {mean: 95, sd: 30}}                           | no shares from 0 to"
            + " 100%",
        "baseline: {gmi_pct: {mean: 8, sd: 1}, mean_mgdl: {mean: 180, sd: 9}} | one outcome",
        "baseline: {mean_mgdl: {mean: 9.5, sd: 1}}                            | write the unit",
        "baseline: {pct_70_180: {mean: 46}}                                   | sd"
      })
  void aBadCohortIsRefusedWithItsCause(String cohort, String cause) throws IOException {
    assertThat(Cli.refused("check", protocol("arms: {a: {}}\ncohort: {" + cohort + "}")))
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sweep: {low-alert: [70, 80]}                                                     |"
            + " low-alert is swept in a, but has no effect under the treatment smbg",
        "sweep: {sensor-error-scale: [1, 2]}                                              | no"
            + " effect under the treatment smbg",
        "treatment: adjunctive-cgm, sweep: {post-meal-checks: [0, 1]}                     | no"
            + " effect under the treatment adjunctive-cgm",
        "treatment: adjunctive-cgm, sweep: {predictive-low-horizon-min: [15, 30]}         | no"
            + " effect without predictive-low-alert",
        "treatment: nonadjunctive-cgm, low-alert: 90                                      | use"
            + " lifestyle: free-living",
        "treatment: nonadjunctive-cgm, night-high-alert: off                              | silent"
      })
  void aSettingThatCannotMatterIsWarnedOf(String settings, String warning) throws IOException {
    assertThat(Cli.ok("check", arm(settings)).err().lines())
        .singleElement()
        .asString()
        .contains(warning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sweep: {treatment: [smbg, adjunctive-cgm], low-alert: [70, 80]}",
        "blinded-sensor: true, sweep: {sensor-error-scale: [1, 2]}",
        "treatment: nonadjunctive-cgm, lifestyle: free-living, low-alert: 90, sweep: {snack-mean-g:"
            + " [20, 30]}"
      })
  void oneThatCanIsNot(String settings) throws IOException {
    assertThat(Cli.ok("check", arm(settings)).err()).isEmpty();
  }
}
