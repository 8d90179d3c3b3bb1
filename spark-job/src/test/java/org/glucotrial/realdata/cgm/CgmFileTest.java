package org.glucotrial.realdata.cgm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.glucotrial.cli.Cli;
import org.glucotrial.cli.Duck;
import org.glucotrial.input.Location;
import org.glucotrial.input.Storage;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.GlucoseUnit;
import org.glucotrial.input.time.DateOrder;
import org.glucotrial.method.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CgmFileTest {
  private static final String THREE =
      "2024-03-13T23:55 70, 2024-03-14T00:00 180, 2024-03-14T00:05 101";
  private static final String CLARITY =
      "Index,Timestamp (YYYY-MM-DDThh:mm:ss),Event Type,Event Subtype,Patient Info,Device"
          + " Info,Source Device ID,Glucose Value (mg/dL),Insulin Value (u),Carb Value"
          + " (grams),Duration (hh:mm:ss),Glucose Rate of Change (mg/dL/min),Transmitter Time (Long"
          + " Integer),Transmitter ID\n";

  @TempDir Path folder;

  private record Read(FileSummary summary, List<SensorSeries> series) {}

  private static Read read(Path file, CgmOptions options) {
    CgmFile read = new CgmFile(Location.of(file.toString(), new Storage()), "wearer", options);
    List<SensorSeries> series = new ArrayList<>();
    read.forEachRemaining(series::add);
    return new Read(read.summary(), series);
  }

  @Test
  void aFileTooLargeForMemoryComesBackWhole() throws IOException {
    Path file = folder.resolve("large.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("subject,minute,glucose\n");
      for (int row = 0; row < 2_100_000; row++) {
        out.write(row % 3 + "," + row / 3 * 5 + "," + (40 + row / 3 % 300) + "\n");
      }
    }
    assertThat(read(file, Exports.options()).series())
        .extracting(SensorSeries::recording)
        .hasSize(3)
        .allMatch(
            r ->
                r.size() == 700_000
                    && IntStream.range(0, r.size()).allMatch(i -> r.valueMgDl(i) == 40 + i % 300));
  }

  private Read read(String text, CgmOptions options) throws IOException {
    return read(Files.writeString(folder.resolve("file.csv"), text), options);
  }

  private Read read(String text) throws IOException {
    return read(text, Exports.options());
  }

  private static Recording only(Read file) {
    assertThat(file.summary().error).isNull();
    assertThat(file.summary().kept() + file.summary().dropped(reason -> true))
        .as("every row is accounted for")
        .isEqualTo(file.summary().rows);
    assertThat(file.series()).hasSize(1);
    return file.series().get(0).recording();
  }

  private static String readings(Read file) {
    Recording r = only(file);
    return IntStream.range(0, r.size())
        .mapToObj(
            i ->
                LocalDateTime.ofEpochSecond(r.clockS(i), 0, ZoneOffset.UTC)
                    + " "
                    + Words.number(r.valueMgDl(i)))
        .collect(Collectors.joining(", "));
  }

  private static List<Long> intervalsMin(Read file) {
    Recording r = only(file);
    return IntStream.range(1, r.size())
        .mapToObj(i -> (r.steadyS(i) - r.steadyS(i - 1)) / 60)
        .toList();
  }

  /**
   * Each file in formats/ was written for this test, and holds the same three readings among its
   * traps.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          clarity-de.csv | Dexcom Clarity (CSV) | 4 not a sensor reading
          clarity-unknown-language.csv | Dexcom Clarity (CSV) | 2 not a sensor reading
          libreview-de.csv | LibreView (CSV) | 1 no sensor value
          libreview-12h.csv | LibreView (CSV) | 1 no sensor value
          carelink.csv | Medtronic CareLink (CSV) | 1 not a sensor reading
          nightscout.json | Nightscout (JSON) | 1 duplicate, 1 status code
          nightscout-api.csv | Nightscout (CSV) | 1 status code
          tidepool.json | Tidepool (JSON) | 2 not a sensor reading
          table-split-time.tsv | table (TSV) | 1 unreadable value
          """)
  void recognisesEachFormat(String name, String format, String dropped) {
    Read file =
        read(Cli.ROOT.resolve("spark-job/src/test/resources/formats/" + name), Exports.options());
    assertThat(readings(file)).isEqualTo(THREE);
    assertThat(file.series().get(0).subject()).isEqualTo("wearer");
    assertThat(file.summary().format).isEqualTo(format);
    assertThat(file.summary().describe(reason -> true)).contains(dropped);
  }

  @Test
  void readsWorkbooksAndParquet() throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("w.xlsx"));
        Workbook book = new Workbook(out, "test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "nothing here");
      Worksheet sheet = book.newWorksheet("Data");
      sheet.value(1, 0, "Timestamp");
      sheet.value(1, 2, "Glucose");
      for (int i = 0; i < 3; i++) {
        sheet.value(2 + i, 0, LocalDateTime.parse("2024-03-13T23:55").plusMinutes(5L * i));
        sheet.style(2 + i, 0).format("dd/mm/yyyy hh:mm").set();
        sheet.value(2 + i, 2, List.of(3.9, 10.0, 5.6).get(i));
      }
    }
    assertThat(readings(read(folder.resolve("w.xlsx"), Exports.options()))).isEqualTo(THREE);

    new Duck(folder)
        .execute(
            "copy (select timestamp '2024-03-13 23:55:00' + to_minutes(5 * i) as time, [3.9, 10.0,"
                + " 5.6][i + 1] as glucose, [1, 2] nested from range(3) t(i)) to '"
                + folder.resolve("p.parquet")
                + "'");
    assertThat(readings(read(folder.resolve("p.parquet"), Exports.options()))).isEqualTo(THREE);
    byte[] whole = Files.readAllBytes(folder.resolve("p.parquet"));
    assertThat(
            read(
                    Files.write(
                        folder.resolve("cut.parquet"), Arrays.copyOf(whole, whole.length / 2)),
                    Exports.options())
                .summary()
                .error)
        .contains("cut short");
  }

  @Test
  void refusesAZipBomb() throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("bomb.xlsx")))) {
      for (String name :
          List.of("[Content_Types].xml", "xl/workbook.xml", "xl/sharedStrings.xml")) {
        zip.putNextEntry(new ZipEntry(name));
      }
      for (int i = 0; i < 70; i++) {
        zip.write(new byte[1 << 20]);
      }
    }
    assertThat(read(folder.resolve("bomb.xlsx"), Exports.options()).summary().error)
        .contains("unpacks beyond the limit");
  }

  @Test
  void lowAndHighAreFortyAndFourHundredAndTwinsAreAveraged() throws IOException {
    assertThat(
            readings(
                read(
                    "time,glucose\n"
                        + "2024-01-01 10:00,Low\n"
                        + "2024-01-01 10:05,HIGH\n"
                        + "2024-01-01 10:10:07,104\n"
                        + "2024-01-01 10:10:00,101\n"
                        + "2024-01-01 10:10:00,101\n")))
        .isEqualTo("2024-01-01T10:00 40, 2024-01-01T10:05 400, 2024-01-01T10:10 102.5");
  }

  @Test
  void theTransmittersTimeSeesThroughClockChanges() throws IOException {
    StringBuilder text = new StringBuilder(CLARITY);
    List<String> clock = List.of("02:50", "02:55", "02:00", "02:05", "03:10", "03:15");
    IntStream.range(0, clock.size())
        .forEach(
            i ->
                text.append(
                    "1,2024-10-27T"
                        + clock.get(i)
                        + ":00,EGV,,,,G6,100,,,,,"
                        + (9000 + 300 * i)
                        + ",8AB123\n"));
    assertThat(intervalsMin(read(text.toString()))).containsOnly(5L).hasSize(5);
  }

  @Test
  void soDoesAZoneOrAnOffset() throws IOException {
    ZoneId rome = ZoneId.of("Europe/Rome");
    for (String night : List.of("2024-03-30T23:00:00Z", "2024-10-26T23:00:00Z")) {
      Function<DateTimeFormatter, String> file =
          format ->
              "time,glucose\n"
                  + IntStream.range(0, 48)
                      .map(i -> 47 - i)
                      .mapToObj(
                          i ->
                              format.format(Instant.parse(night).plusSeconds(300L * i).atZone(rome))
                                  + ","
                                  + (200 - 2 * i)
                                  + "\n")
                      .collect(Collectors.joining());
      Read byOffset = read(file.apply(DateTimeFormatter.ISO_OFFSET_DATE_TIME));
      assertThat(intervalsMin(byOffset)).containsOnly(5L).hasSize(47);
      assertThat(
              readings(
                  read(
                      file.apply(DateTimeFormatter.ISO_LOCAL_DATE_TIME),
                      new CgmOptions(null, null, null, null, null, null, null, null, rome, null))))
          .isEqualTo(readings(byOffset));
    }
  }

  @Test
  void aG7NamesItsSensorsAndAG6DoesNot() throws IOException {
    String rows =
        "1,2024-01-01T10:00:00,EGV,,,,iOS %1$s,100,,,,,9000,A1\n"
            + "2,2024-01-01T10:40:00,EGV,,,,iOS %1$s,100,,,,,1800,B2\n";
    assertThat(read(CLARITY + rows.formatted("G7")).series())
        .extracting(SensorSeries::sensor)
        .containsExactlyInAnyOrder("A1", "B2");
    assertThat(read(CLARITY + rows.formatted("G6")).series())
        .extracting(SensorSeries::sensor)
        .containsExactly("");
  }

  @Test
  void anIdIsASubjectUnlessItNumbersTheRows() throws IOException {
    String table =
        "id,time,gl\n%s,2024-01-01 10:00,100\n%s,2024-01-01 10:05,100\n%s,2024-01-01 10:00,100\n";
    assertThat(read(table.formatted(7, 7, 8)).series())
        .extracting(SensorSeries::subject)
        .containsExactlyInAnyOrder("7", "8");
    assertThat(read(table.formatted(1, 2, 3)).series())
        .extracting(SensorSeries::subject)
        .containsExactly("wearer");
  }

  @Test
  void daysThatFollowEachOtherSettleTheDateOrderAndFlagsSettleTheRest() throws IOException {
    assertThat(readings(read("time,glucose\n01/02/2024 23:55,100\n02/02/2024 00:00,100\n")))
        .startsWith("2024-02-01");
    assertThat(readings(read("time,glucose\n1/2/24 23:55,100\n1/3/24 0:00,100\n")))
        .startsWith("2024-01-02");
    assertThat(
            readings(
                read(
                    "wann,wieviel\n01/02/2024 10:00,30\n",
                    new CgmOptions(
                        "Wann",
                        null,
                        "wieviel",
                        null,
                        null,
                        null,
                        GlucoseUnit.MG_DL,
                        DateOrder.MDY,
                        null,
                        null))))
        .isEqualTo("2024-01-02T10:00 30");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time,glucose / 01.02.2024 10:00,100 | give --date-order dmy or --date-order mdy
          time,glucose / 13.02.2024 10:00,100 / 02.14.2024 10:00,100 | the dates mix day first
          time,glucose / 2024-01-01 10:00,33 | give --unit
          time,glucose (mg/dL) / 2024-01-01 10:00,5.5 | the file says mg/dL
          time,glucose / 2024-01-01 10:00,5,5 | line 2: this row has more cells
          time,glucose left,glucose right / 2024-01-01 10:00,90,95 | name it with --glucose-column
          when,glucose / 2024-01-01 10:00,90 | name it with --time-column
          time,glucose | found no sensor readings below the header
          time,glucose / noon,90 | 1 unreadable time (first on line 2)
          time,glucose / 2024-01-01 10:00,90 / 2024-01-01 10:05,x / 2024-01-01 10:10,0 | most rows cannot be read
          [{"sgv": 100, "date": 17 | not valid JSON
          Dear diary | found no header row
          """)
  void whatIsAmbiguousOrEmptyIsRefusedWithItsCause(String text, String message) throws IOException {
    assertThat(read(text.replace(" / ", "\n")).summary().error)
        .startsWith(folder.resolve("file.csv").toString())
        .contains(message);
  }

  @Property(seed = "1", tries = 150)
  void shufflingDuplicatingOrSavingAnotherWayChangesNothing(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Function<List<String>, String> any = choices -> choices.get(random.nextInt(choices.size()));
    String delimiter = any.apply(List.of(",", ";", "\t", " | "));
    boolean mmol = random.nextBoolean();
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern(
            any.apply(
                List.of(
                    "uuuu-MM-dd'T'HH:mm:ss",
                    "d/M/uu H:mm",
                    "M/d/uuuu h:mm:ss a",
                    "dd.MM.uuuu HH:mm",
                    "uuuu/MM/dd HH:mm:ss.SSS",
                    "dd-MMM-uuuu hh:mma")),
            Locale.US);
    List<String> expected = new ArrayList<>();
    List<String> rows = new ArrayList<>();
    LocalDateTime time =
        LocalDateTime.of(2023, 1 + random.nextInt(12), 1 + random.nextInt(26), 20, 0);
    for (int i = 0; i < 100; i++) {
      time = time.plusMinutes(random.nextInt(10) == 0 ? 45 : 15);
      int mgDl = 40 + random.nextInt(360);
      String value = mmol ? String.format(Locale.ROOT, "%.2f", mgDl / 18.0156) : mgDl + ".0";
      expected.add(time + " " + mgDl);
      rows.addAll(
          Collections.nCopies(
              1 + random.nextInt(2),
              format.format(time)
                  + delimiter
                  + (delimiter.equals(";") ? value.replace('.', ',') : value)));
    }
    rows.add("");
    Collections.shuffle(rows, random);
    rows.addAll(
        0,
        List.of(
            "Export f\u00fcr Glucose",
            "",
            any.apply(List.of("TIME", "Zeitstempel", "Date/Time"))
                + delimiter
                + any.apply(List.of("Glucose", "SENSOR GLUCOSE", "Glyc\u00e9mie"))));
    Path file =
        Files.writeString(
            Files.createTempFile("variant", ".txt"),
            String.join(any.apply(List.of("\n", "\r\n", "\r", "\r\r\n")), rows),
            Charset.forName(any.apply(List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252"))));
    try {
      assertThat(readings(read(file, Exports.options()))).isEqualTo(String.join(", ", expected));
    } finally {
      Files.delete(file);
    }
  }
}
