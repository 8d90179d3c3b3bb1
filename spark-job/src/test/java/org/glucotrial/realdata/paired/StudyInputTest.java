package org.glucotrial.realdata.paired;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.glucotrial.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that could be misread without a word. */
class StudyInputTest {
  @TempDir Path folder;

  private Path pairs(String header, java.util.function.IntFunction<String> start)
      throws IOException {
    return Files.writeString(
        folder.resolve("pairs.csv"),
        IntStream.range(0, 12)
            .mapToObj(row -> start.apply(row) + "," + (100 + row) + "," + (90 + 3 * row))
            .collect(Collectors.joining("\n", header + ",reference,device\n", "\n")));
  }

  @Test
  void lowAndHighMayBeInAnExportsLanguage() throws IOException {
    Path file = pairs("sensor", row -> "a");
    Files.writeString(file, Files.readString(file) + "a,35,Niedrig\na,450,Hoch\n");
    assertThat(Cli.ok("accuracy", file, "--out", folder.resolve("out")).err())
        .contains("device is missing or off the scale in 2 rows, first on line 14");
  }

  @Test
  void aPointThatMayMarkThousandsOfMinutesIsRefused() throws IOException {
    Path file = pairs("sensor,minute", row -> "a," + (row < 11 ? "" + 15 * row : "1.200"));
    Path out = folder.resolve("out");
    assertThat(Cli.refused("accuracy", file, "--out", out)).contains("line 13", "thousands");
    assertThat(Cli.refused("sensor", "fit", file, "--reference", file, "--out", out))
        .contains("line 13", "thousands");
  }
}
