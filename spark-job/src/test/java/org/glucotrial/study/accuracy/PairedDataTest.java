package org.glucotrial.study.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.glucotrial.input.Location;
import org.glucotrial.input.Storage;
import org.glucotrial.realdata.paired.StudyOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PairedDataTest {
  @TempDir Path folder;

  /** Each row ends in a month, and comes at 08:00 on its first five days. */
  private Location file(String name, String header, String... rows) throws IOException {
    List<String> lines = new ArrayList<>(List.of(header + ",time"));
    for (int day = 1; day <= 5; day++) {
      for (String row : rows) {
        lines.add(row + "-0" + day + " 08:00");
      }
    }
    return Location.of(Files.write(folder.resolve(name), lines).toString(), new Storage());
  }

  @Test
  void aSubjectsReferencesServeEachSensorThatIsWornAtTheTime() throws IOException {
    List<String> warnings = new ArrayList<>();
    PairedData data =
        PairedData.read(
            file(
                "a.csv",
                "subject,sensor,cgm",
                "1,2,90,2024-03",
                "1,3,95,2024-03",
                "1,4,99,2024-04",
                "2,1,200,2024-03"),
            file(
                "b.csv",
                "subject,ysi",
                "1,100,2024-03",
                "1,110,2024-04",
                "2,210,2024-03",
                "3,50,2024-03"),
            new StudyOptions(Map.of(), null, null),
            new PairLimits(5, 0, 1000),
            warnings::add);
    assertThat(data.pairs())
        .hasSize(20)
        .extracting(pair -> pair.sensor() + " " + pair.referenceMgDl())
        .containsOnly("1 210.0", "2 100.0", "3 100.0", "4 110.0");
    assertThat(warnings).singleElement().asString().contains("left out 5 references");
  }
}
