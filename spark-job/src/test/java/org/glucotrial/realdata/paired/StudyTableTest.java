package org.glucotrial.realdata.paired;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Storage;
import org.glucotrial.input.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTableTest {
  private record Row(String sensor, double minute, double referenceMgDl, double deviceMgDl) {}

  private final List<String> warnings = new ArrayList<>();

  private StudyTable table(String text, Map<ColumnRole, String> named) throws IOException {
    Path file = Files.createTempFile("study", ".csv");
    try {
      Files.writeString(file, text, StandardCharsets.UTF_8);
      return table(Location.of(file.toString(), new Storage()), named);
    } finally {
      Files.delete(file);
    }
  }

  private StudyTable table(Location file, Map<ColumnRole, String> named) throws IOException {
    return new StudyTable(
        file, EnumSet.allOf(ColumnRole.class), new StudyOptions(named, null, null), warnings::add);
  }

  private List<Row> read(String text) throws IOException {
    return read(table(text, Map.of()));
  }

  private static List<Row> read(StudyTable table) {
    List<String> sensors = SensorNames.shortest(List.of(table)).get(0).names();
    TimeColumn times = TimeColumn.of(table);
    double[] referencesMgDl = table.glucoseMgDl(ColumnRole.REFERENCE);
    double[] devicesMgDl = table.saturatingReadingsMgDl();
    return IntStream.range(0, table.size())
        .mapToObj(i -> new Row(sensors.get(i), times.minute(i), referencesMgDl[i], devicesMgDl[i]))
        .toList();
  }

  /** A study as CSV text; what its rows mean is added to the list. */
  private static String study(Random random, List<Row> meant) {
    boolean dated = random.nextBoolean();
    StringBuilder text =
        new StringBuilder(
            "Subject,Sensor ID," + (dated ? "Timestamp" : "Minute") + ",YSI,CGM,Note\n");
    for (int i = 0; i < 16; i++) {
      String subject = i % 2 == 0 ? "Zo\u00eb" : "Al";
      int minute = random.nextInt(20_000);
      LocalDateTime time = LocalDateTime.of(2024, 2, 20, 0, 0).plusMinutes(minute);
      double referenceMgDl = (400 + random.nextInt(3600)) / 10.0;
      int deviceMgDl = 40 + random.nextInt(360);
      meant.add(
          new Row(
              subject + "/" + i / 8,
              dated ? time.toEpochSecond(ZoneOffset.UTC) / 60.0 : minute,
              referenceMgDl,
              deviceMgDl));
      text.append(
          "%s,%s,%s,%s,%s,\n"
              .formatted(subject, i / 8, dated ? time : minute, referenceMgDl, deviceMgDl));
    }
    return text.toString();
  }

  private static String any(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Property(seed = "1", tries = 100)
  void howATableIsOrderedAndSavedDoesNotChangeWhatIsRead(@ForAll long seed) throws IOException {
    try (Texts texts = new Texts(seed)) {
      List<Row> meant = new ArrayList<>();
      Location file = texts.saveTable(study(texts.random, meant));
      assertThat(read(table(file, Map.of()))).containsExactlyInAnyOrderElementsOf(meant);
    }
  }

  @Test
  void aByteOrderMarkIsNotPartOfTheFirstName() throws IOException {
    assertThat(read("\uFEFF\"sensor\",minute,ref,cgm\na,5,100,110"))
        .containsExactly(new Row("a", 5, 100, 110));
  }

  @Property(seed = "1", tries = 300)
  void aCorruptTableGivesPossibleValuesOrARefusal(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(study(random, new ArrayList<>()));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      String junk =
          random.nextBoolean()
              ? "" + (char) random.nextInt(0x300)
              : any(random, "", ",", "\"", "\n", "\0", "-", ":", ".", "Z", "e999", "Total", "High");
      text.replace(at, at + random.nextInt(random.nextInt(10) == 0 ? 400 : 4), junk);
    }
    try {
      assertThat(read(text.toString()))
          .isNotEmpty()
          .filteredOn(row -> !Double.isNaN(row.referenceMgDl()))
          .allSatisfy(
              row -> {
                assertThat(row.referenceMgDl()).isBetween(1.0, StudyTable.HIGHEST_MGDL);
                assertThat(row.minute()).isFinite().isNotNegative();
              });
    } catch (BadInputException refusal) {
      assertThat(refusal).hasMessageContaining(".csv");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sensor,minute,ref,cgm/a,5,100,110/Total,5,100,110",
        "minute,ref,cgm,sensor/5,100,110,a/,100,110,a Total/,100,110,Grand Total",
        "n,sensor,minute,ref,cgm/1,a,5,100,110/Average:,,,100,110",
        "sensor,minute,timestamp,ref,cgm/a,5,2024-03-01 08:00,100,110",
        "sensor,sensor serial,minute,glucose,reading/a,77,5,100,110",
        "id,sensor,minute,comparator,sensor glucose/1,a,5,100,110"
      })
  void totalsAndSpareColumnsAreNotData(String text) throws IOException {
    assertThat(read(text.replace('/', '\n'))).containsExactly(new Row("a", 5, 100, 110));
    assertThat(warnings.toString().contains("totals or averages, first on line 3"))
        .isEqualTo(text.matches(".*(Total|Average).*"));
  }

  @Test
  void aSubjectsNumberIsNotTakenForASensors() throws IOException {
    List<StudyTable> tables =
        List.of(
            table("subject,sensor,ref,cgm\n1,1,90,90\n1,2,90,90", Map.of()),
            table("subject,ref,cgm\n2,90,90", Map.of()));
    assertThat(SensorNames.shortest(tables))
        .extracting(RowSensors::names)
        .containsExactly(List.of("1/1", "1/2"), List.of("2"));
  }

  @Test
  void aSubjectMayBeCalledSum() throws IOException {
    assertThat(read("subject,minute,ref,cgm\nAl,0,90,90\n" + "Sum,5,100,110\n".repeat(3)))
        .hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {",end of visit,,", ",min,mg/dL,(mg/dl)"})
  void aRowWithoutGlucoseNeedsNoNameOrTime(String row) throws IOException {
    assertThat(read("sensor,minute,ref,cgm\na,5,100,110\n" + row))
        .containsExactly(
            new Row("a", 5, 100, 110), new Row("", Double.NaN, Double.NaN, Double.NaN));
  }

  @Test
  void aDateIsAddedOnlyToATimeThatHasNone() throws IOException {
    assertThat(
            read(
                "date,time,ref,cgm\n"
                    + "1990-01-02,0:05,90,90\n"
                    + "x,1990-01-02 00:10,90,90\n"
                    + "32875,00:15,90,90"))
        .extracting(Row::minute)
        .containsExactly(7306 * 1440 + 5.0, 7306 * 1440 + 10.0, 7306 * 1440 + 15.0);
  }

  @Test
  void aDoubtfulChoiceOfColumnIsWarnedOfAndAFlagSettlesIt() throws IOException {
    String text = "ref,meter,meter reading (mg/dL)\n100,77,110";
    assertThat(
            table(text, Map.of(ColumnRole.DEVICE, "meter reading")).glucoseMgDl(ColumnRole.DEVICE))
        .containsExactly(110);
    assertThat(warnings).isEmpty();
    assertThat(table(text, Map.of()).glucoseMgDl(ColumnRole.DEVICE)).containsExactly(77);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("not \"meter reading", "--device-column");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "subject,sensor;a,1;b,2|subject,sensor;a,1|1|a/1",
        "subject,sensor;a,1;b,1|subject,sensor;a,1|a/1|a/1",
        "subject,sensor;1,2;2,1|subject;1|1|1",
        "subject,sensor;a,1;b,2|id;1|1|1",
        "subject,sensor;a,1;,1|subject,sensor;a,1|1|1",
        "id,sensor;1,a;2,a|id,sensor;1,a;2,a|a|a",
        "subject;Zo\u00eb|sensor;Zoe\u0308|Zo\u00eb|Zo\u00eb"
      })
  void twoFilesNameTheirFirstSensorAlike(String one, String other, String shortest, String fullest)
      throws IOException {
    List<StudyTable> tables = new ArrayList<>();
    for (String names : List.of(one, other)) {
      tables.add(table("ref,cgm," + names.replace(";", "\n100,110,"), Map.of()));
    }
    assertThat(SensorNames.shortest(tables))
        .extracting(rows -> rows.names().get(0))
        .containsOnly(shortest);
    assertThat(SensorNames.fullest(tables))
        .extracting(rows -> rows.names().get(0))
        .containsOnly(fullest);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "subject,sensor,minute,ref,cgm/a,1,0,90,90/b,1,0,90,90/,1,5,90,90|line 4: subject is empty",
        "subject,id,minute,ref,cgm/a,1,0,90,90|choose with --sensor-column",
        "sensor,minute,glucose/a,0,90|pairs need two columns",
        "sensor,minute,ref,cgm/a,0,90,90/a,5,90,Fehler|line 3: cgm is",
        "sensor,minute,ref,cgm|no rows below the header"
      })
  void doubtfulTablesAreRefused(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
