package org.glucotrial.protocol.arm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.glucotrial.input.BadInputException;
import org.glucotrial.person.behaviour.Script;
import org.glucotrial.person.dosing.DailySchedule;
import org.glucotrial.person.dosing.InsulinPlan;
import org.glucotrial.person.exercise.ExerciseSlot;
import org.glucotrial.person.physiology.LongActingInsulin;
import org.glucotrial.person.physiology.RapidInsulin;
import org.glucotrial.protocol.Protocols;
import org.glucotrial.simulation.Arm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArmReaderTest {
  @TempDir Path folder;

  private Arm read(String settings) throws IOException {
    Files.writeString(
        folder.resolve("basal.csv"),
        "minute,carbs_g,bolus_u,basal_u_per_h,exercise_pct\n60,,,0.5,\n120,,,NA,60\n150,10,,,0\n");
    Files.writeString(
        folder.resolve("twice.csv"), "minute,carbs_g,bolus_u,basal_u_per_h\n60,,,0.5\n60,,,1\n");
    return Protocols.load(folder, "arms: {a: {" + settings + "}}").protocol().arms().get(0).arm();
  }

  @Test
  void insulinAndExerciseAreReadAsWritten() throws IOException {
    Arm arm =
        read(
            "delivery: injections, basal-insulin: degludec, rapid-insulin: faster,"
                + " carb-ratio-schedule: [{time: '11:00', scale: 1}, {time: '5:00', scale: 0.8}],"
                + " exercise: [{time: '16:00', duration-min: 60, intensity-pct: 60, chance: 0.4}]");

    assertThat(arm.insulin())
        .isEqualTo(
            new InsulinPlan(
                LongActingInsulin.DEGLUDEC,
                RapidInsulin.FASTER,
                DailySchedule.FLAT,
                new DailySchedule(
                    List.of(new DailySchedule.Step(300, 0.8), new DailySchedule.Step(660, 1)))));
    assertThat(arm.exercise()).containsExactly(new ExerciseSlot(960, 960, 60, 60, 0.4));
    assertThat(read("lifestyle: free-living").exercise()).hasSize(1);
    assertThat(read("lifestyle: free-living, exercise: none").exercise()).isEmpty();
  }

  @Test
  void aScriptsEmptyCellChangesNothing() throws IOException {
    assertThat(read("treatment: scripted, script: basal.csv").script().forEveryone())
        .containsExactly(
            new Script.Step(60, 0, 0, 0.5, Double.NaN),
            new Script.Step(120, 0, 0, Double.NaN, 60),
            new Script.Step(150, 10, 0, Double.NaN, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sweep: {low-alert: {from: 3.5 mmol/L, to: 90, step: 5}} | same unit
          predictive-low-alert: 3.1 | write the unit
          predictive-low-alert: 3 mmol/L/min | a level from
          fall-alert: -2 | without a sign
          fall-alert: 0.1 mmol/L | mmol/L/min
          low-alert-repeat-min: 2 | off, or a whole number
          night-low-alert: 190 | below the high alert at night
          sensor-period-min: 3 | every 1, 5 or 15
          sensor-life-days: 7.5 | a whole number
          sensor: dexcom-g6, sensor-mard-pct: 1 | lag alone
          sensor: ideal, sensor-mard-pct: 9 | too little error
          treatment: adjunctive-cgm, controller: low-suspend, sensor-period-min: 15 | asked every 5 min
          blinded-sensor: maybe | true or false
          lifestyle: wild | free-living
          delivery: injections, basal-schedule: [{time: "3:00", scale: 2}] | needs a pump
          delivery: injections, treatment: adjunctive-cgm, controller: closed-loop | may only advise
          delivery: injections, treatment: scripted, script: basal.csv | needs a pump
          treatment: scripted, script: twice.csv | another basal_u_per_h for minute 60
          basal-schedule: [{time: "3:00", scale: 2}, {time: "03:00", scale: 1}] | two steps at 03:00
          basal-schedule: 1.2 | factors by time of day
          exercise: [{time: "16:00", duration-min: 60}] | intensity-pct
          exercise: [{time: "16:00-15:00", duration-min: 60, intensity-pct: 50}] | runs backwards
          exercise: often | a list of sessions
          """)
  void whatCannotBeDoneIsRefused(String settings, String cause) {
    assertThatThrownBy(() -> read(settings))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
