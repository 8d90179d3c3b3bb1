package org.glucotrial.protocol.arm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.glucotrial.protocol.Protocols.load;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.DrawnCohort;
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.uva.UvaParameter;
import org.glucotrial.protocol.Protocol;
import org.glucotrial.protocol.ProtocolReader;
import org.glucotrial.protocol.cohort.CohortFile;
import org.glucotrial.simulation.MinuteLoop;
import org.glucotrial.simulation.Run;
import org.glucotrial.simulation.Scenario;
import org.glucotrial.simulation.Trace;
import org.glucotrial.simulation.Trace.Channel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How a run starts and how its meals go, from the protocol's text to the trace. */
class StartAndMealsTest {
  private static final DrawnCohort ONE =
      new DrawnCohort(Population.ADULT, 1, CohortDesign.standard(1));
  private static final Physiology BODY = ONE.subject(0).firstBody().physiology();
  private static final String FASTING =
      """
      days: 3
      cohort: {file: cohort.csv}
      defaults: {treatment: scripted, script: script.csv, physiology: uva-2008, sensor: ideal}
      arms: {listed: {}, imposed: {initial-glucose-mgdl: 5 mmol/L}}
      """;

  @TempDir Path folder;

  private ProtocolReader.Loaded fasting(String initialMgDl, String moreColumns, String moreCells)
      throws IOException {
    StringWriter csv = new StringWriter();
    CohortFile.write(ONE, List.of(), csv);
    List<String> lines = csv.toString().lines().toList();
    Files.write(
        folder.resolve("cohort.csv"),
        List.of(
            lines.get(0) + moreColumns,
            lines.get(1).replaceFirst(",[^,]*,1$", "," + initialMgDl + ",1") + moreCells));
    Files.writeString(folder.resolve("script.csv"), "minute,carbs_g,bolus_u\n0,0,0\n");
    return load(folder, FASTING);
  }

  private static Trace trace(ProtocolReader.Loaded loaded, int arm) {
    Protocol protocol = loaded.protocol();
    Scenario scenario =
        new Scenario(protocol.seed(), protocol.cohort().subject(0), 1, protocol.length());
    return MinuteLoop.simulate(List.of(new Run(scenario, protocol.arms().get(arm).arm(), true)))
        .get(0)
        .trace();
  }

  @Test
  void glucoseStartsWhereTheArmOrElseTheFileSaysAndReturnsToTheSubjectsLevel() throws IOException {
    ProtocolReader.Loaded loaded = fasting("300", "", "");
    for (int arm = 0; arm < 2; arm++) {
      Trace trace = trace(loaded, arm);
      for (Channel channel : List.of(Channel.BG_MGDL, Channel.IG_MGDL, Channel.CGM_MGDL)) {
        assertThat(trace.get(channel, 0)).isEqualTo(arm == 0 ? 300 : 90);
      }
      assertThat(trace.get(Channel.BG_MGDL, trace.minutes() - 1))
          .isCloseTo(BODY.get(UvaParameter.GB), within(0.05));
    }
    assertThat(trace(fasting("", "", ""), 0).get(Channel.BG_MGDL, 0))
        .isCloseTo(BODY.get(UvaParameter.GB), within(1e-4));
  }

  @Test
  void anEditThatDoesNotSetTheStartDrawsAWarning() throws IOException {
    String columns = ",x0_ 1,x0_ 4,x0_13";
    double rest = BODY.get(UvaParameter.GPB);
    assertThat(fasting("", columns, ",0," + rest + "," + rest).provenance().warnings()).isEmpty();
    assertThat(fasting("", columns, ",5,500," + rest).provenance().warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).contains("x0_1 of adult-000001", "starts at 0"),
            warning -> assertThat(warning).contains("x0_4 of", "initial_glucose_mgdl"));
    assertThat(fasting("", ",gpb_mg_per_kg", "," + 1.1 * rest).provenance().warnings())
        .singleElement()
        .asString()
        .contains("moves the steady state", "initial_glucose_mgdl");
  }

  @Test
  void aSlowMealRaisesGlucoseLessAtFirstAndSaysSoInItsDescription() throws IOException {
    ProtocolReader.Loaded loaded =
        load(
            folder,
            """
            days: 1
            arms:
              usual: {meals: [{time: "07:00", carbs-g: 60}]}
              slow: {meals: [{time: "07:00", carbs-g: 60, speed: 0.5}]}
            """);
    assertThat(trace(loaded, 1).get(Channel.BG_MGDL, 450))
        .isLessThan(trace(loaded, 0).get(Channel.BG_MGDL, 450) - 5);
    assertThat(loaded.protocol().arms().get(0).value("meals")).endsWith("chance: 1}]");
    assertThat(loaded.protocol().arms().get(1).value("meals")).endsWith("chance: 1, speed: 0.5}]");
    assertThatThrownBy(
            () -> load(folder, "arms: {a: {meals: [{time: '07:00', carbs-g: 60, speed: 0}]}}"))
        .hasMessageContaining("0.25 to 4");
  }

  @Test
  void aTraceShowsTheCountOfAMeal() throws IOException {
    Trace trace =
        trace(
            load(
                folder,
                """
                days: 1
                arms:
                  a: {meals: [{time: "07:00", carbs-g: 60}], counting-error-location-pct: 10, counting-error-scale-pct: 0}
                """),
            0);
    assertThat(
            IntStream.range(0, 1440)
                .mapToDouble(minute -> trace.get(Channel.COUNTED_CARBS_G, minute))
                .sum())
        .isCloseTo(66, within(1e-9));
  }

  @Test
  void aRunInGivesTheLastDaysOfALongerRun() throws IOException {
    String arms = "arms: {a: {lifestyle: free-living, dose-revision-days: 3}}\n";
    Trace whole = trace(load(folder, arms + "days: 5"), 0);
    Trace counted = trace(load(folder, arms + "days: 3\nrun-in-days: 2"), 0);
    assertThat(counted.minutes()).isEqualTo(3 * 1440);
    for (Channel channel : Channel.values()) {
      assertThat(
              IntStream.range(0, 3 * 1440)
                  .mapToDouble(minute -> counted.get(channel, minute))
                  .boxed()
                  .toList())
          .isEqualTo(
              IntStream.range(2 * 1440, 5 * 1440)
                  .mapToDouble(minute -> whole.get(channel, minute))
                  .boxed()
                  .toList());
    }
  }

  @Test
  void onlyTrialsOfOverTwoWeeksKeepWeeksUnasked() throws IOException {
    assertThat(load(folder, "{days: 14, arms: {a: {}}}").protocol().length().weeks()).isZero();
    assertThat(
            load(folder, "{days: 14, weekly-outcomes: true, arms: {a: {}}}")
                .protocol()
                .length()
                .weeks())
        .isEqualTo(2);
    assertThat(load(folder, "{days: 15, arms: {a: {}}}").protocol().length().weeks()).isEqualTo(3);
    assertThat(
            load(folder, "{days: 15, weekly-outcomes: false, arms: {a: {}}}")
                .protocol()
                .length()
                .weeks())
        .isZero();
  }
}
