package org.glucotrial.study.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.glucotrial.cli.Cli;
import org.glucotrial.input.Location;
import org.glucotrial.input.Storage;
import org.glucotrial.realdata.paired.StudyOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudySeriesTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Path file(String name, String... lines) throws IOException {
    return Files.write(folder.resolve(name), List.of(lines));
  }

  private StudySeries read(Path device, Path references) throws IOException {
    return StudySeries.read(
        List.of(
            Location.of(device.toString(), new Storage()),
            Location.of(references.toString(), new Storage())),
        new StudyOptions(Map.of(), null, null),
        warnings::add);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sensor", "meter"})
  void timesWithAndWithoutAZoneAreRefused(String device) throws IOException {
    Path zoned = file("zoned.csv", "time,glucose", "2024-03-01T08:00+01:00,100");
    Path local = file("local.csv", "time,glucose", "2024-03-01T08:00,100");
    Path mixed =
        file("mixed.csv", "time,glucose", "2024-03-01T08:00+01:00,100", "2024-03-01T08:05,100");
    Path out = folder.resolve("out");
    assertThat(Cli.refused(device, "fit", mixed, "--reference", zoned, "--out", out))
        .contains("mixed.csv, line 3", "2024-03-01T08:05", "expected a time with a zone");
    assertThat(Cli.refused(device, "fit", zoned, "--reference", local, "--out", out))
        .contains("local.csv: this file has times without a zone", "zoned.csv has times with a");
  }

  @Test
  void anAccentIsTheSameInEitherNormalForm() throws IOException {
    StudySeries study =
        read(
            file(
                "a.csv",
                "subject,sensor,minute,cgm",
                "Zo\u00eb,\u00c5,0,90",
                "Zoe\u0308,\u00c5,5,90"),
            file("b.csv", "subject,sensor,minute,ysi", "Zoe\u0308,A\u030a,0,100"));
    assertThat(study.readings()).containsOnlyKeys("Zo\u00eb/\u00c5");
    assertThat(study.references()).containsOnlyKeys("Zo\u00eb/\u00c5");
  }

  @Test
  void aSubjectsReferencesServeEachOfTheirSensors() throws IOException {
    StudySeries study =
        read(
            file("a.csv", "subject,sensor,minute,cgm", "1,2,0,90", "1,3,0,95", "2,1,0,200"),
            file("b.csv", "subject,minute,ysi", "1,0,100", "2,0,210", "3,0,50"));
    assertThat(study.readings().keySet())
        .extracting(sensor -> sensor + " " + study.referencesOf(sensor).points().get(0).mgDl())
        .containsExactly("1/2 100.0", "1/3 100.0", "2/1 210.0");
    assertThat(warnings).asString().contains("inserted together", "no readings for 1 sensor");
  }
}
