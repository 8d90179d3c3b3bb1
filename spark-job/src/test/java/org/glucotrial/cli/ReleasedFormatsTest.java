package org.glucotrial.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.glucotrial.simulation.MinuteLoop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedFormatsTest {
  @TempDir Path folder;

  @Test
  void aFormat1ResultOpensWhole() throws IOException {
    Path result = Fixtures.copy(Fixtures.FORMAT_1.resolve("result"), folder.resolve("result"));
    assertThat(Cli.ok("show", result).out()).startsWith("format-1: 3 subjects x 4 arms");
    assertThat(Cli.hashes(result))
        .containsKeys("outcomes", "burden", "gaps", "summary", "subjects");
    for (String table : Cli.hashes(result).keySet()) {
      assertThat(Cli.ok("show", result, table, "--csv").out().lines().count() - 1)
          .as(table)
          .isEqualTo((long) new Duck(result).number("select count(*) from @" + table));
    }
    Cli.ok("report", result);
    assertThat(Cli.ok("verify", result, "--sample", 0).out()).contains("The files match");
  }

  @Test
  void aFormat1TrialIsStillTheSameRequest() throws IOException {
    Path result = Fixtures.copy(Fixtures.FORMAT_1.resolve("result"), folder.resolve("result"));

    assertThat(
            Cli.ok("run", Fixtures.FORMAT_1.resolve("protocol.yaml"), "--out", result, "--resume")
                .err())
        .contains("already finished");
  }

  /** If a number changes on purpose, raise the model version and add its hashes beside these. */
  @Test
  void aFormat1ProtocolGivesTheGoldenHashesOfThisModelVersion() throws IOException {
    Path result = folder.resolve("again");
    Cli.ok(
        "run",
        Fixtures.FORMAT_1.resolve("protocol.yaml"),
        "--out",
        result,
        "--set",
        "days=12",
        "--set",
        "cohort.size=20",
        "--set",
        "traces=1",
        "--set",
        "defaults={controller: none, snacks-per-day: 0, compression-low-scale: 0}");
    assertThat(Cli.hashes(result).entrySet().stream().map(Object::toString))
        .containsExactlyElementsOf(
            Files.readAllLines(
                Fixtures.FORMAT_1.resolveSibling(
                    "golden-model-" + MinuteLoop.MODEL_VERSION + ".txt")));
  }
}
