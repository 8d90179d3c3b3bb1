package org.glucotrial.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.glucotrial.analysis.Task;
import org.glucotrial.store.Result;
import org.glucotrial.study.trial.job.TrialTables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;

class ReleasedFormatsTest {
  private static final Path PROTOCOL = Fixtures.FORMAT_1.resolve("protocol.yaml");

  @TempDir Path folder;

  @ParameterizedTest
  @OfEachRelease("result")
  void aStoredResultOpensWholeAndSimulatesAgain(Path stored) throws IOException {
    Path result = Fixtures.copy(stored, folder.resolve("result"));
    Result opened = Fixtures.open(result);
    assertThat(Cli.ok("show", result).out()).startsWith(stored.getParent().getFileName() + ": ");
    for (String table : Cli.hashes(result).keySet()) {
      assertThat(Cli.ok("show", result, table, "--csv").out().lines().count() - 1)
          .as(table)
          .isEqualTo((long) new Duck(result).number("select count(*) from @" + table));
    }
    Cli.ok("report", result);
    long tasks = opened.rowCount("burden");
    assertThat(Cli.ok("verify", result, "--sample", tasks).out())
        .contains(
            "The files match", " of " + tasks + " tasks, simulated again, give the same bits");
    Task task = Task.of(opened.rows(TrialTables.BURDEN).get((int) tasks - 1));
    assertThat(
            Cli.ok(
                    "explain",
                    result,
                    "--subject",
                    task.subject(),
                    "--arm",
                    task.arm(),
                    "--out",
                    folder.resolve("why.html"))
                .out())
        .contains("bit for bit");
    assertThat(Cli.ok("run", "--out", result, "--resume").err()).contains("already finished");
  }

  @Test
  void aFinishedFormat1TrialIsStillTheSameRequest() throws IOException {
    Path result = Fixtures.copy(Fixtures.FORMAT_1.resolve("result"), folder.resolve("result"));
    Map<Path, String> before = contents(result);

    assertThat(Cli.ok("run", PROTOCOL, "--out", result, "--resume").err())
        .contains("already finished");
    assertThat(
            Cli.refused(
                "run", PROTOCOL, "--out", result, "--resume", "--set", "defaults.snacks-per-day=1"))
        .contains("since defaults.snacks-per-day was 0 and is 1. Undo");
    assertThat(contents(result)).isEqualTo(before);
  }

  @Test
  void defaultsThatALifestyleHasTakenOverAreNoChange() throws IOException {
    Path stored = Fixtures.RELEASE_2.resolve("result");
    Path protocol = stored.resolve("inputs/b19c7559b7e2-protocol.yaml");
    Path result = Fixtures.copy(stored, folder.resolve("result"));

    assertThat(Cli.ok("run", protocol, "--out", result, "--resume").err())
        .contains("already finished", "those of model version 2");
    assertThat(Cli.refused("run", protocol, "--out", result, "--resume", "--set", "days=9"))
        .contains("since days was 8 and is 9. Undo");

    Files.delete(result.resolve("manifest.json"));
    assertThat(Cli.refused("run", protocol, "--out", result, "--resume", "--set", "days=9"))
        .contains("since the model version was 2", "Finish it with the release that began it");
  }

  @Test
  void defaultsAddedAtAnyDepthAreNoChange() throws IOException {
    Path result = Fixtures.copy(Fixtures.FORMAT_1.resolve("result"), folder.resolve("result"));
    Path marker = result.resolve("_glucotrial.json");
    String older =
        Files.readString(marker)
            .replaceAll(" *\"(repetitions|daily-carbs-g|trend-rule)\" : .*\n", "");
    assertThat(older.lines()).hasSize(Files.readAllLines(marker).size() - 3);
    Files.writeString(marker, older);

    assertThat(Cli.ok("run", PROTOCOL, "--out", result, "--resume").err())
        .contains("already finished");
    assertThat(
            Cli.refused(
                "run", PROTOCOL, "--out", result, "--resume", "--set", "cohort.daily-carbs-g=200"))
        .contains("since cohort.daily-carbs-g was 220 and is 200. Undo");
  }

  @Test
  void anUnfinishedTrialOfRelease1IsRefusedAndLeftUntouched() throws IOException {
    Path begun = Fixtures.copy(Fixtures.RELEASE_1.resolve("unfinished"), folder.resolve("begun"));
    assertThat(SampleTrial.receipts(begun)).hasSize(2);
    Map<Path, String> before = contents(begun);

    assertThat(Cli.refused("run", PROTOCOL, "--out", begun, "--resume"))
        .contains("begun by release 1, which wrote other tables and columns", "--overwrite");
    assertThat(Cli.refused("run", "--out", begun, "--resume")).contains("begun by release 1");
    assertThat(contents(begun)).isEqualTo(before);
  }

  private static Map<Path, String> contents(Path result) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> all = Files.walk(result)) {
      for (Path path : all.toList()) {
        contents.put(path, Files.isDirectory(path) ? "" : Fixtures.location(path).sha256());
      }
    }
    return contents;
  }
}
