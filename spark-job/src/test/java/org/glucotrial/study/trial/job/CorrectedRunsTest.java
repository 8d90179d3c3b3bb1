package org.glucotrial.study.trial.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.glucotrial.cli.Cli;
import org.glucotrial.cli.Fixtures;
import org.glucotrial.input.Location;
import org.glucotrial.input.Storage;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.protocol.Protocol;
import org.glucotrial.protocol.ProtocolReader;
import org.glucotrial.protocol.arm.NamedArm;
import org.glucotrial.simulation.MinuteLoop;
import org.glucotrial.simulation.Run;
import org.glucotrial.simulation.RunResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorrectedRunsTest {
  @TempDir Path folder;

  private Protocol read(String yaml) throws IOException {
    Path file = Files.writeString(folder.resolve("trial.yaml"), yaml);
    return ProtocolReader.read(Location.of(file.toString(), new Storage()), List.of()).protocol();
  }

  /** Verify wants the report, which a fixture lacks. */
  private Path release2() throws IOException {
    Path result = Fixtures.copy(Fixtures.RELEASE_2.resolve("result"), folder.resolve("result"));
    Cli.ok("report", result);
    return result;
  }

  /** The arms in which a correction touches the first subject. */
  private List<String> touched(Predicate<StoredTask> touches, String yaml) throws IOException {
    Protocol protocol = read(yaml);
    Subject subject = protocol.subjects(List.of(0)).get(0);
    return protocol.arms().stream()
        .filter(
            arm ->
                touches.test(
                    new StoredTask(protocol.seed(), subject, 1, protocol.length(), arm.arm())))
        .map(NamedArm::name)
        .toList();
  }

  @Test
  void theClosedLoopIsTouchedOnlyWhereItsDosesChange() throws IOException {
    assertThat(
            touched(
                CorrectedRuns::closedLoopMeetsOtherDoses,
                """
                days: 4
                cohort: {size: 1}
                defaults: {treatment: nonadjunctive-cgm, controller: closed-loop}
                arms:
                  scaled: {basal-scale: 0.6}
                  exercising: {exercise-sessions-per-week: 7, exercise-basal-scale: 0.5}
                  basal: {basal-schedule: [{time: "00:00", scale: 0.6}]}
                  ratio: {carb-ratio-schedule: [{time: "00:00", scale: 1}, {time: "11:00", scale: 2}]}
                  suspend: {controller: low-suspend, basal-schedule: [{time: "00:00", scale: 0.6}]}
                  revised: {dose-revision-days: 3, dose-revision-margin-mgdl: 0, meal-bolus-scale: 0}
                  reviewed: {dose-revision-days: 3, dose-revision-step-pct: 0}
                """))
        .containsExactly("basal", "ratio", "revised");
  }

  /** People who never take the meter for a look behave as all once did. */
  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void looksTouchTheRunsThatTheyChangeEvenFromTheRunIn(int runInDays) throws IOException {
    Protocol protocol =
        read(
            """
            days: 1
            run-in-days: %d
            cohort: {size: 40}
            defaults:
              {treatment: nonadjunctive-cgm, sensor: dexcom-g6, looks-per-day: 20,
               lost-connections-per-day: 1}
            arms:
              before: {meter-look-share: 0}
              now: {meter-look-share: 0.5}
            """
                .formatted(runInDays));
    List<String> changed = new ArrayList<>();
    List<String> touched = new ArrayList<>();
    for (Subject subject : protocol.subjects(IntStream.range(0, 40).boxed().toList())) {
      List<StoredTask> tasks =
          protocol.arms().stream()
              .map(arm -> new StoredTask(1, subject, 1, protocol.length(), arm.arm()))
              .toList();
      List<RunResult> runs =
          MinuteLoop.simulate(
              tasks.stream().map(task -> new Run(task.scenario(), task.arm(), false)).toList());
      assertThat(CorrectedRuns.looksByMeterInAGap(tasks.get(0))).isFalse();
      if (!runs.get(0).burden().equals(runs.get(1).burden())) {
        changed.add(subject.id());
      }
      if (CorrectedRuns.looksByMeterInAGap(tasks.get(1))) {
        touched.add(subject.id());
      }
    }

    assertThat(changed).isNotEmpty().isSubsetOf(touched);
    // A test in the run-in that leads to nothing leaves no mark.
    if (runInDays == 0) {
      assertThat(touched).isEqualTo(changed);
    }
  }

  @Test
  void aStatedDoseIsTouchedOnlyIfItWasEditedAndALifestyleChangedIt() throws IOException {
    Path people = folder.resolve("people.csv");
    Cli.ok("cohort", "--size", 1, "--out", people);
    String yaml =
        """
        cohort: {file: people.csv}
        defaults: {treatment: smbg}
        arms:
          thesis: {}
          scaled: {basal-scale: 0.8}
          free: {lifestyle: free-living}
        """;
    assertThat(touched(CorrectedRuns::hasStatedDoseThatLifestyleChanged, yaml)).isEmpty();

    List<String> lines = Files.readAllLines(people);
    String[] cells = lines.get(1).split(",", -1);
    cells[List.of(lines.get(0).split(",", -1)).indexOf("basal_u_per_h")] = "0.5";
    Files.write(people, List.of(lines.get(0), String.join(",", cells)));
    assertThat(touched(CorrectedRuns::hasStatedDoseThatLifestyleChanged, yaml))
        .containsExactly("free");
  }

  @Test
  void verifyCountsWhatItLeavesOutAndExplainSaysThatItShowsTheCorrectedRun() throws IOException {
    Path stored = release2();

    assertThat(Cli.ok("verify", stored, "--sample", 1000).out())
        .contains("Left out: 6 tasks, corrected in model version 3: the closed loop")
        .containsPattern("Corrections change \\d+ of the (\\d+) tasks in the sample")
        .contains("use commit 2b8ec71");
    assertThat(
            Cli.ok(
                    "explain",
                    stored,
                    "--subject",
                    "adult-000001",
                    "--arm",
                    "loop",
                    "--out",
                    folder.resolve("why.html"))
                .out())
        .contains("This is the corrected run, NOT the stored one")
        .doesNotContain("bit for bit");
  }

  /** Among samples of one task, some are of the closed loop and some are not. */
  @Test
  void verifyClaimsNoBitsWhenItComparedNoTask() throws IOException {
    Path stored = release2();
    List<String> said =
        IntStream.range(0, 12)
            .mapToObj(seed -> Cli.ok("verify", stored, "--sample", 1, "--seed", seed * 1000).out())
            .toList();

    assertThat(said)
        .filteredOn(out -> out.contains("Left out: 1 task"))
        .isNotEmpty()
        .allMatch(out -> out.contains("No task was compared") && !out.contains("same bits"));
  }
}
