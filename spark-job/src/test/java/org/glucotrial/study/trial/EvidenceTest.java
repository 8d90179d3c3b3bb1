package org.glucotrial.study.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.glucotrial.api.VirtualRun;
import org.glucotrial.cli.Cli;
import org.glucotrial.cli.Duck;
import org.glucotrial.cli.Fixtures;
import org.glucotrial.cli.SampleTrial;
import org.glucotrial.store.SelfChecksum;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** verify, explain, and what resuming refuses, each on its own copy of one result. */
class EvidenceTest {
  @TempDir static Path shared;
  private static Path protocol;

  @TempDir Path folder;
  private Path result;

  @BeforeAll
  static void runOnce() throws IOException {
    protocol = SampleTrial.write(shared.resolve("study"), 6, 3);
    Cli.ok("run", protocol, "--out", shared.resolve("result"), "--partitions", 3);
  }

  @BeforeEach
  void copy() throws IOException {
    result = Fixtures.copy(shared.resolve("result"), folder.resolve("copy"));
  }

  private String problems() {
    Cli verify = Cli.run("verify", result);
    assertThat(verify.code()).as(verify.err()).isEqualTo(1);
    return verify.out();
  }

  private Path part(String table, int index) throws IOException {
    return result.resolve(
        Cli.manifest(result).at("/tables/" + table + "/files/" + index + "/path").asText());
  }

  private static void flipAByte(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);
  }

  @Test
  void aMovedResultVerifiesFromWhatItKeeps() {
    assertThat(Cli.ok("verify", result).out())
        .contains("12 of 12 tasks, simulated again, give the same bits");
  }

  @Test
  void catchesAFlippedByteInEveryFileButTheLog() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(result)) {
      files =
          all.filter(Files::isRegularFile)
              .filter(file -> !file.endsWith("spark.log") && !file.endsWith("manifest.json"))
              .toList();
    }
    assertThat(files).hasSizeGreaterThan(20);
    for (Path file : files) {
      flipAByte(file);
      assertThat(problems().strip()).isEqualTo(result.relativize(file) + ": changed");
      flipAByte(file);
    }
  }

  @Test
  void catchesAnEditedManifest() throws IOException {
    Path manifest = result.resolve("manifest.json");
    Files.writeString(manifest, Files.readString(manifest).replace("smbg", "none"));
    assertThat(problems()).contains("manifest.json: changed");
  }

  @Test
  void catchesMissingExtraAndSwappedFiles() throws IOException {
    Path spare = Files.move(part("burden", 0), result.resolve("burden/spare.parquet"));
    assertThat(problems()).contains(": missing", "burden/spare.parquet: extra");
    Files.move(part("burden", 1), part("burden", 0));
    Files.move(spare, part("burden", 1));
    assertThat(problems().lines()).hasSize(2).allMatch(line -> line.contains(": swapped"));
  }

  @Test
  void catchesAForgeryWhoseChecksumsAllHold() throws IOException {
    Path manifest = result.resolve("manifest.json");
    String blank = "0".repeat(64);
    String forged =
        Files.readString(manifest)
            .replace(Cli.manifest(result).get("sha256").asText(), blank)
            .replaceFirst("(\"seed\" ?: ?)1", "$12");
    Files.write(manifest, SelfChecksum.apply(forged));
    assertThat(problems()).contains("The files match", "comes out differently");
  }

  @Test
  void explainsEveryFingerstickOfATask() throws IOException {
    Path page = folder.resolve("why.html");
    String told =
        Cli.ok("explain", result, "--subject", "adult-000005", "--arm", "meter", "--out", page)
            .out();
    assertThat(told).contains("gives the stored rows, bit for bit", "Glucose is lowest on day");
    double perDay =
        new Duck(result)
            .number(
                "select fingersticks_per_day from @burden where subject = 'adult-000005' and arm ="
                    + " 'meter'");
    assertThat(
            java.util.regex.Pattern.compile("fingerstick [0-9]+").matcher(told).results().count())
        .isEqualTo(Math.round(3 * perDay));
    assertThat(page).content().contains("The whole run", "Decisions");
    assertThat(Cli.refused("explain", result, "--subject", "adult-000007", "--arm", "meter"))
        .contains("no subject");
    assertThat(Cli.refused("explain", result, "--subject", "adult-000001", "--arm", "metre"))
        .contains("the nearest is");
  }

  @Test
  void theLibraryGivesATrialsNumbers() {
    assertThat(VirtualRun.of("adult", 4, 1).days(3).simulate().metric("fingersticks_per_day"))
        .isEqualTo(
            new Duck(result)
                .number(
                    "select fingersticks_per_day from @burden where subject = 'adult-000004' and"
                        + " arm = 'meter'"));
    assertThat(VirtualRun.of("adult", 1, 1).days(3).simulate().bgMgDl())
        .containsExactly(
            new Duck(result)
                .numbers("select bg_mgdl from @traces where arm = 'meter' order by minute"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"show", "report", "verify"})
  void anUnfinishedFolderSaysSo(String command) throws IOException {
    Path manifest = result.resolve("manifest.json");
    Files.createDirectory(result.resolve("_work"));
    Files.writeString(manifest, Files.readString(manifest).substring(0, 900));
    assertThat(Cli.refused(command, result)).contains("unfinished", "--resume");
    Files.delete(manifest);
    assertThat(Cli.refused(command, result)).contains("unfinished", "--resume");
  }

  @Test
  void resumingSaysWhatHasChanged() throws IOException {
    Files.delete(result.resolve("manifest.json"));
    assertThat(Cli.refused("run", protocol, "--out", result)).contains("--resume");
    assertThat(Cli.refused("run", protocol, "--out", result, "--resume", "--set", "days=4"))
        .contains("days was 3 and is 4");

    Path edited = SampleTrial.write(folder.resolve("study"), 6, 3);
    Path gaps = edited.resolveSibling("my gaps.yaml");
    Files.writeString(gaps, Files.readString(gaps).replace("0.7", "0.6"));
    assertThat(Cli.refused("run", edited, "--out", result, "--resume"))
        .contains("my gaps.yaml has changed");

    Path marker = result.resolve("_glucotrial.json");
    Files.writeString(
        marker, Files.readString(marker).replaceFirst("(\"model_version\" ?: ?)[0-9]+", "$10"));
    assertThat(Cli.refused("run", protocol, "--out", result, "--resume"))
        .contains("the model version was 0");
  }

  @Test
  void chunksWithOtherColumnsAreNeverResumed() throws IOException {
    Files.delete(result.resolve("manifest.json"));
    Path marker = result.resolve("_glucotrial.json");
    Files.writeString(
        marker,
        Files.readString(marker)
            .replace("\"mard_pct double\", ", "")
            .replace("\"pump\" :", "\"pomp\" :"));
    assertThat(Cli.refused("run", protocol, "--out", result, "--resume"))
        .contains(
            "the table burden now has other columns",
            "the table pomp is no longer written",
            "the table pump is new");
  }

  @Test
  void chunksWithOtherDefaultsAreNeverResumed() throws IOException {
    Path marker = result.resolve("_glucotrial.json");
    String begun = Files.readString(marker);
    String settingsHash = Cli.hashes(result).get("arms");
    assertThat(begun).contains(settingsHash);
    Files.delete(result.resolve("manifest.json"));
    Files.writeString(marker, begun.replace(settingsHash, "0"));
    assertThat(Cli.refused("run", "--out", result, "--resume"))
        .contains("a default of its lifestyle, controller or sensor has changed");
  }

  @Test
  void aFinishedTrialOfAnotherModelVersionStaysFinishedAndSaysSo() throws IOException {
    for (String name : List.of("_glucotrial.json", "manifest.json")) {
      Path file = result.resolve(name);
      Files.writeString(
          file, Files.readString(file).replaceFirst("(\"model_version\" ?: ?)[0-9]+", "$10"));
    }
    assertThat(Cli.ok("run", protocol, "--out", result, "--resume").err())
        .contains("already finished", "its numbers are those of model version 0");
  }

  @Test
  void resumingAFinishedTrialChangesNothing() throws IOException {
    assertThat(Cli.ok("run", "--resume", "--out", result).err()).contains("already finished");
    assertThat(result.resolve("manifest.json"))
        .hasSameBinaryContentAs(shared.resolve("result/manifest.json"));
  }

  @Test
  void aSampleIsAsLargeAsAskedThoughChunksAreUnequal(@TempDir Path own) throws IOException {
    Path uneven = Cli.trial(own, "uneven", "days: 1\ncohort: {size: 12}\ntraces: 1\narms: {a: }");
    for (int seed = 1; seed <= 4; seed++) {
      assertThat(Cli.ok("verify", uneven, "--sample", 12, "--seed", seed).out())
          .contains("12 of 12 tasks");
    }
  }
}
