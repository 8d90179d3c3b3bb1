package org.glucotrial.protocol.arm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.glucotrial.cli.Cli;
import org.glucotrial.input.Location;
import org.glucotrial.input.Storage;
import org.glucotrial.person.behaviour.Script;
import org.glucotrial.person.dosing.DailySchedule;
import org.glucotrial.person.dosing.InsulinPlan;
import org.glucotrial.person.exercise.ExerciseSlot;
import org.glucotrial.person.physiology.LongActingInsulin;
import org.glucotrial.person.physiology.RapidInsulin;
import org.glucotrial.protocol.ProtocolReader;
import org.glucotrial.simulation.Arm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InsulinProtocolTest {
  @TempDir Path folder;

  private Path arm(String settings) throws IOException {
    Files.writeString(
        folder.resolve("basal.csv"),
        "minute,carbs_g,bolus_u,basal_u_per_h,exercise_pct\n60,,,0.5,\n120,,,NA,60\n150,10,,,0\n");
    Files.writeString(
        folder.resolve("twice.csv"), "minute,carbs_g,bolus_u,basal_u_per_h\n60,,,0.5\n60,,,1\n");
    return Files.writeString(folder.resolve("trial.yaml"), "arms: {a: {" + settings + "}}");
  }

  private Arm read(String settings) throws IOException {
    return ProtocolReader.read(Location.of(arm(settings).toString(), new Storage()), List.of())
        .protocol()
        .arms()
        .get(0)
        .arm();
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
      value = {
        "delivery: injections, basal-schedule: [{time: \"3:00\", scale: 2}]              | needs a"
            + " pump",
        "delivery: injections, treatment: adjunctive-cgm, controller: closed-loop        | may only"
            + " advise",
        "delivery: injections, treatment: scripted, script: basal.csv                    | needs a"
            + " pump",
        "treatment: scripted, script: twice.csv                                          | another"
            + " basal_u_per_h for minute 60",
        "basal-schedule: [{time: \"3:00\", scale: 2}, {time: \"03:00\", scale: 1}]       | two"
            + " steps at 03:00",
        "basal-schedule: 1.2                                                             | factors"
            + " by time of day",
        "exercise: [{time: \"16:00\", duration-min: 60}]                                 |"
            + " intensity-pct",
        "exercise: [{time: \"16:00-15:00\", duration-min: 60, intensity-pct: 50}]        | runs"
            + " backwards",
        "exercise: often                                                                 | a list"
            + " of sessions"
      })
  void whatCannotBeDoneIsRefused(String settings, String cause) throws IOException {
    assertThat(Cli.refused("check", arm(settings))).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "basal-insulin: degludec | without delivery: injections",
        "sweep: {pen-step-u: [0.5, 1]} | on a pump",
        "sweep: {exercise-snack-g: [0, 20]} | without exercise"
      })
  void whatCannotMatterIsWarnedOf(String settings, String warning) throws IOException {
    assertThat(Cli.ok("check", arm(settings)).err()).contains(warning);
  }
}
