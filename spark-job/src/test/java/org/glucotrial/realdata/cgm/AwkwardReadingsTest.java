package org.glucotrial.realdata.cgm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.glucotrial.cli.Duck;
import org.glucotrial.input.BadInputException;
import org.glucotrial.method.recording.Recording;
import org.glucotrial.outcome.Metric;
import org.glucotrial.outcome.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real exports' ways of writing times, rows and people. In a table, " / " is a line break. */
class AwkwardReadingsTest {
  private static final String SERIES = "48 115 50 1 1 100";
  private static final String PLAIN =
      "time,glucose\n" + Exports.rows((time, mgDl) -> time + "," + mgDl);

  @TempDir Path folder;

  private static Exports awkward(String name) throws IOException {
    return Exports.read(Exports.AWKWARD.resolve(name), Exports.options());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace(" / ", "\n"));
  }

  private Exports read(String text, String... flags) throws IOException {
    return Exports.read(write("file.csv", text), Exports.options(flags));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "two-uploaders.json",
        "eversense.csv",
        "jaeb.txt",
        "sdtm-lb.csv",
        "glooko-one-person",
        "sibionics.csv",
        "xdrip.csv",
        "tandem-source.csv",
        "tconnect.csv",
        "nightscout-exporter.csv",
        "jaeb-replacebg.txt",
        "carelink-api.json",
        "pandas-index.csv",
        "cgmanalysis-cleaned.csv",
        "two-time-columns.csv",
        "ohio.xml",
        "apple-health.xml"
      })
  void eachExportHoldsTheSeries(String name) throws IOException {
    Exports read = awkward(name);
    assertThat(read.outcomes()).isEqualTo(SERIES);
    assertThat(read.recording().minuteOfDay(0)).isZero();
  }

  @Test
  void theOtherFilesHaveTheirRightValues() throws IOException {
    assertThat(awkward("libre2-then-libre3.csv").outcomes()).isEqualTo("192 146.7 50 1 2 100");
    assertThat(awkward("date-and-hour.csv").outcomes()).isEqualTo(SERIES);
    assertThat(awkward("offset-on-some-rows.json").metric(Metric.MEAN_MGDL, Window.NIGHT))
        .isEqualTo(60);
    assertThat(
            awkward("one-missing-reading.csv").metric(Metric.CONSENSUS_EVENTS_BELOW_70, Window.ALL))
        .isEqualTo(1);
    assertThat(awkward("glooko-two-people").subjects())
        .containsExactly("a/cgm_data_1.csv", "b/cgm_data_1.csv");
    assertThat(awkward("name-case.csv").warnings())
        .anyMatch(warning -> warning.contains("\"P01\" and \"p01\""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          time | ddMMMuuuu:HH:mm:ss
          time | ddMMMuu:HH:mm
          time | ddMMMuuuu HH:mm
          time | EEE MMM dd HH:mm:ss 'CET' uuuu
          time | EEE MMM dd HH:mm:ss 'IST' uuuu
          time | EEE MMM dd HH:mm:ss 'GMT+02:00' uuuu
          time | EEE MMM dd uuuu HH:mm:ss 'GMT-0400 (Eastern Daylight Time)'
          time | uuuu-MM-dd'T'HH:mm'+01:00[Europe/Rome]'
          time | uuuu-MM-dd HH:mm 'UTC+5:30'
          time | uuuuMMdd'T'HHmmss
          time | uuuuMMddHHmmss
          time | d.M.uuuu H.mm
          time | HH:mm dd/MM/uuuu
          timestamp,time | uuuu-MM-dd,HH:mm
          date,hour,minute | uuuu-MM-dd'T00:00',H,m
          year,month,day,hour,minute | uuuu,M,d,H,m
          date,time | uuuuMMdd,HHmm
          day,time | '-2',HH:mm
          date,time | '45365',HH:mm
          datetime,localtime | 'x',uuuu-MM-dd HH:mm
          upload_timestamp,time | '2024-04-01 10:00',uuuu-MM-dd HH:mm
          """)
  void timesAreReadInEachSpelling(String columns, String pattern) throws IOException {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    Exports read =
        read(
            columns
                + ",glucose\n"
                + Exports.rows((time, mgDl) -> format.format(time) + "," + mgDl));
    assertThat(read.outcomes()).isEqualTo(SERIES);
    assertThat(read.recording().minuteOfDay(47)).isEqualTo(235);
  }

  @Test
  void aDateAloneIsNoTimeButASpreadsheetsMidnightIs() throws IOException {
    assertThat(read(PLAIN.replace("T00:00", "")).outcomes()).isEqualTo(SERIES);
    assertThatThrownBy(() -> read(PLAIN.replaceAll("T..:..", "")))
        .hasMessageContaining("48 date without a time")
        .hasMessageNotContaining("--");
    String apart =
        "wann,uhr,glucose\n"
            + Exports.rows((time, mgDl) -> time.toString().replace('T', ',') + "," + mgDl);
    assertThat(read(apart, "--date-column", "wann", "--time-column", "uhr").outcomes())
        .isEqualTo(SERIES);
  }

  @Test
  void rowsWithoutAnOffsetBorrowOneButLondonsWinterStays() throws IOException {
    assertThat(read(PLAIN.replaceAll("(T..:.0)", "$1-05:00")).outcomes()).isEqualTo(SERIES);
    Recording london =
        read("time,glucose / 2024-03-31T00:50Z,99 / 2024-03-31T00:55Z,99 /"
                + " 2024-03-31T02:00+01:00,99")
            .recording();
    assertThat(london.minuteOfDay(0)).isEqualTo(50);
  }

  @ParameterizedTest
  @ValueSource(ints = {45, 60, 150, 200, 240})
  void aSecondUploaderIsMergedWhateverItsLag(int lagS) throws IOException {
    Exports read = read(PLAIN + Exports.rows((time, mgDl) -> time.plusSeconds(lagS) + "," + mgDl));
    assertThat(read.outcomes()).isEqualTo(SERIES);
    assertThat(read.warnings())
        .singleElement()
        .asString()
        .startsWith(FileSummary.DOUBT)
        .contains("48 of 96");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 10, 15})
  void aFlatTraceOfOnePeriodIsLeftAlone(int periodMin) throws IOException {
    Recording read =
        read("minute,glucose\n"
                + IntStream.range(0, 100)
                    .mapToObj(i -> i * periodMin + ",100\n")
                    .collect(Collectors.joining()))
            .recording();
    assertThat(read.periodsMin()).hasSize(100).containsOnly(periodMin);
  }

  @Test
  void aLittleOfAnotherRhythmKeepsItsNumbersAndIsWarnedOf() throws IOException {
    Exports read =
        read(
            PLAIN
                + Exports.rows(
                    (time, mgDl) ->
                        time.isBefore(LocalDateTime.of(2024, 3, 14, 0, 50))
                            ? time.plusMinutes(1) + "," + mgDl
                            : ""));
    assertThat(read.recording().size()).isEqualTo(58);
    assertThat(read.warnings()).singleElement().asString().contains("has doubled readings");
  }

  @Test
  void readingsThatDisagreeAreWarnedOfOrRefused() throws IOException {
    String other = Exports.rows((time, mgDl) -> time + ",300");
    assertThat(read(PLAIN + other).warnings())
        .anyMatch(
            warning -> warning.startsWith(FileSummary.DOUBT) && warning.contains("at 48 times"));
    assertThatThrownBy(() -> read(PLAIN.replaceAll("T..:..", "T08:00")))
        .hasMessageContaining("48 readings would become 1");
    write("file.csv", PLAIN);
    write("other.csv", "time,glucose\n" + other);
    assertThat(Exports.read(folder, Exports.options("--subject", "ann")).warnings())
        .singleElement()
        .asString()
        .contains("ann: its files or sensors overlap");
  }

  @ParameterizedTest
  @CsvSource({
    "kind,CGM,BGM",
    "Source,Dexcom G6,fingerstick",
    "parameter,glucose,heart rate",
    "whatever,sensor,Calibration",
    "is_calibration,0,1"
  })
  void anyColumnMayTellTheKindOfRow(String column, String reading, String other)
      throws IOException {
    assertThat(
            read("time,value,"
                    + column
                    + " / 2024-03-14T01:02,390,"
                    + other
                    + "\n"
                    + Exports.rows((time, mgDl) -> time + "," + mgDl + "," + reading))
                .outcomes())
        .isEqualTo(SERIES);
  }

  @Test
  void aTrialsGroupIsNoKindOfRow() throws IOException {
    String table =
        "subject,group,time,glucose\n"
            + Exports.rows((time, mgDl) -> "a,CGM," + time + ",99 / b,SMBG," + time + ",99");
    assertThat(read(table).subjects()).containsExactly("a", "b");
  }

  @Test
  void onlyTheSensorsSectionGivesReadings() throws IOException {
    String meter = "time,bg,insulin,carbs / 2024-03-14T01:02,390,2,30 / \n";
    assertThat(read(meter + PLAIN).outcomes()).isEqualTo(SERIES);
    assertThat(read(PLAIN + meter).outcomes()).isEqualTo(SERIES);
  }

  @Test
  void aMetersFileIsPassedOverBesideASensors() throws IOException {
    write("cgm.csv", PLAIN);
    write(
        "other.csv",
        "time,glucose / 2024-03-14T01:02,300 / 2024-03-14T08:00,300 / 2024-03-14T12:00,300");
    Exports read = Exports.read(folder, Exports.options("--subject", "ann"));
    assertThat(read.outcomes()).isEqualTo(SERIES);
    assertThat(read.warnings()).singleElement().asString().contains("other.csv", "a meter's");
  }

  @Test
  void archivesAreReadAsFilesAndFoldersAre() throws IOException {
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("ann.csv.gz")))) {
      out.write(PLAIN.getBytes(StandardCharsets.UTF_8));
    }
    String apple =
        Files.readString(Exports.AWKWARD.resolve("apple-health.xml"))
            .replace("<HealthData", "<!DOCTYPE HealthData [<!ELEMENT HealthData ANY>]><HealthData");
    Exports.zip(
        folder.resolve("bo.zip"),
        Map.of(
            "x/export.xml",
            apple,
            "x/export_cda.xml",
            "<ClinicalDocument/>",
            "__MACOSX/x/._export.xml",
            "\0"));
    Exports.zip(folder.resolve("study.zip"), Map.of("cy.csv", PLAIN, "di.csv", PLAIN));
    Exports read = Exports.read(folder, Exports.options());
    assertThat(read.subjects()).containsExactly("ann", "bo", "cy", "di");
    assertThat(read.wearers()).allMatch(wearer -> wearer.readingsInFiles() == 48);
  }

  @Test
  void archivesHaveLimits() throws IOException {
    Path large = folder.resolve("large.csv.gz");
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(member)) {
      out.write(new byte[1 << 20]);
    }
    try (OutputStream out = Files.newOutputStream(large)) {
      for (int i = 0; i < 257; i++) {
        member.writeTo(out);
      }
    }
    assertThatThrownBy(() -> Exports.read(large, Exports.options()))
        .hasMessageContaining("unpacks beyond the limit");

    Path nested = folder.resolve("nested.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(nested))) {
      member.writeTo(out);
    }
    assertThatThrownBy(() -> Exports.read(nested, Exports.options()))
        .hasMessageContaining("within an archive");
  }

  @Test
  void xmlHasLimitsAndNoEntities() throws IOException {
    String entity =
        "<!DOCTYPE patient [<!ENTITY v SYSTEM '" + write("value.txt", "100").toUri() + "'>]>";
    assertThatThrownBy(
            () ->
                read(
                    entity
                        + "<patient><glucose_level>&v;<event ts='14-03-2024 00:00'"
                        + " value='&v;'/></glucose_level></patient>"))
        .hasMessageContaining("entities are not expanded");
    assertThatThrownBy(() -> read("<patient>" + "<a>".repeat(40)))
        .hasMessageContaining("nest over 32");
    assertThatThrownBy(() -> read("<patient a='" + "x".repeat(5 << 20) + "'/>"))
        .hasMessageContaining("which is the limit");
  }

  @Test
  void aBrotliParquetFileIsNotCalledDamaged() throws IOException {
    Path file = folder.resolve("b.parquet");
    new Duck(folder)
        .execute(
            "copy (select timestamp '2024-03-14' as time, 100 as glucose) to '"
                + file
                + "' (compression brotli)");
    assertThatThrownBy(() -> Exports.read(file, Exports.options()))
        .hasMessageContaining("compressed with Brotli");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Dear diary",
        "<notes><a>10:00, 11:00</a></notes>",
        "name,glucose / ann,100",
        "time,note / 2024-03-14 10:00,ok",
        "time,glucose / noon,90"
      })
  void noFlagIsSuggestedThatCannotHelp(String text) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageNotContaining("--");
  }
}
