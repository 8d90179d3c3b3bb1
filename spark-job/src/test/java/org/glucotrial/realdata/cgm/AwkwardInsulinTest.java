package org.glucotrial.realdata.cgm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.cli.Cli;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.CellParsers;
import org.glucotrial.method.neteffect.DayCutter;
import org.glucotrial.method.neteffect.Segment;
import org.glucotrial.method.recording.Entries;
import org.glucotrial.method.recording.TherapyLog.Kind;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Insulin in other files, sections and forms. In a table, " / " is a line break. */
class AwkwardInsulinTest {
  private static final CgmOptions FOUND =
      Exports.options().withTherapy(new TherapyOptions(null, null, null, null, null));
  private static final LocalDate DAY = LocalDate.of(2024, 3, 14);

  @TempDir Path folder;

  /** Every quarter hour of that day and those beside it. */
  private static String readings(Function<LocalDateTime, String> row) {
    return IntStream.range(0, 288)
        .mapToObj(i -> row.apply(DAY.minusDays(1).atStartOfDay().plusMinutes(15L * i)) + "\n")
        .collect(Collectors.joining());
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text.replace(" / ", "\n"));
  }

  private static DayCutter.Day day(Path path, @Nullable Double basalUPerH) throws IOException {
    return Exports.read(path, FOUND).days(basalUPerH).stream()
        .filter(day -> day.date().equals(DAY))
        .findFirst()
        .orElseThrow();
  }

  /** The day's basal and bolus insulin, or why it is skipped. */
  private static String insulin(Path path, @Nullable Double basalUPerH) throws IOException {
    DayCutter.Day day = day(path, basalUPerH);
    Segment segment = day.segment();
    return segment == null
        ? String.valueOf(day.skip())
        : Stream.of(segment.basalU(), segment.bolusU())
            .map(units -> Words.number(Math.rint(100 * Segment.sumInDay(units)) / 100))
            .collect(Collectors.joining(" + "));
  }

  @ParameterizedTest
  @CsvSource({
    "tidepool-two-sources.json,,24 + 15",
    "tidepool-extended.json,,24 + 15",
    "carelink-event-marker.csv,1,24 + 15",
    "carelink-temp-basal.csv,,18 + 15",
    "hupa.csv,,28.8 + 15",
    "replaybg.csv,,28.8 + 15",
    "libre-long-acting-value.csv,,20 + 15",
    "separate-files,,24 + 15",
    "tidepool-sheets.xlsx,,24 + 15"
  })
  void eachExportHasItsInsulin(String name, @Nullable Double basalUPerH, String expected)
      throws IOException {
    assertThat(insulin(Exports.AWKWARD.resolve(name), basalUPerH)).isEqualTo(expected);
  }

  @Test
  void anExtendedBolusIsSpreadOverItsTime() throws IOException {
    double[] bolusU =
        Objects.requireNonNull(
                day(Exports.AWKWARD.resolve("tidepool-extended.json"), null).segment())
            .bolusU();
    int at19 = Segment.DAY_FROM + 19 * Segment.STEPS_PER_HOUR;
    assertThat(Arrays.stream(bolusU, at19, at19 + 24))
        .allSatisfy(units -> assertThat(units).isCloseTo(5.0 / 24, within(1e-12)));
  }

  /** The wearer is five hours behind UTC, and has 1 U/h until noon and 2 U/h after. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "Temp Basal","absolute":0.5,"duration":120 | "Note" | 35 + 4
          "Temp Basal","percent":-50,"duration":360 | "Note" | 32 + 4
          "Temp Basal","rate":3,"duration":600 | "Temp Basal","duration":0 | 38 + 4
          "Suspend Pump" | "Resume Pump" | 35 + 4
          "Combo Bolus","insulin":2,"relative":1.5,"duration":120 | "BG Check","glucose":300 | 36 + 9
          "Suspend Pump" | "Note" | NO_BASAL
          "Temp Basal","duration":30 | "Note" | UNKNOWN_DOSE
          "Profile Switch","profile":"Sport" | "Note" | UNKNOWN_DOSE
          "Profile Switch","profile":"Usual" | "Note" | 36 + 4
          """)
  void nightscoutsTreatmentsLieOverItsProfile(String at8, String at9, String expected)
      throws IOException {
    write(
        "entries.json",
        readings(
            time -> "{\"type\":\"sgv\",\"sgv\":120,\"dateString\":\"" + time + ":00-05:00\"}"));
    write(
        "profile.json",
        """
        [{"defaultProfile":"Usual","startDate":"1970-01-01T00:00:00.000Z","store":{"Usual":{
        "timezone":"ETC/GMT+5","basal":[{"time":"00:00","value":1},{"time":"12:00","value":"2"}]}}}]
        """);
    write(
        "treatments.json",
        """
        [{"created_at":"2024-03-15T03:00:00Z","eventType":"Meal Bolus","insulin":4,"carbs":40},
        {"created_at":"2024-03-14T13:00:00Z","eventType":%s},
        {"created_at":"2024-03-14T14:00:00Z","eventType":%s}]
        """
            .formatted(at8, at9));
    assertThat(insulin(folder, null)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"'Normal,250,40,10,4,,', 21 + 4", "'Extended,250,40,10,4,1,3', UNKNOWN_DOSE"})
  void glookosZipIsOnePerson(String bolus, String expected) throws IOException {
    Map<String, String> entries =
        new HashMap<>(
            Map.of(
                "cgm_data_1.csv",
                    "Timestamp,CGM Glucose Value (mg/dl)\n" + readings(time -> time + ",120"),
                "alarms_data_1.csv", "Timestamp,Alarm/Event / 2024-03-14 08:00,Low",
                "Insulin data/insulin_data_1.csv",
                    "Timestamp,Total Bolus (U),Total Insulin (U),Total Basal (U) / 2024-03-14"
                        + " 23:59,4,25,21",
                "Insulin data/bolus_data_1.csv",
                    "Timestamp,Insulin Type,Blood Glucose Input (mg/dl),Carbs Input (g),Carbs"
                        + " Ratio,Insulin Delivered (U),Initial Delivery (U),Extended Delivery (U)"
                        + " / 2024-03-14 08:00,"
                        + bolus,
                "Insulin data/basal_data_1.csv",
                    "Timestamp,Insulin Type,Duration (minutes),Percentage (%),Rate,Insulin"
                        + " Delivered (U) / 2024-03-13 12:00,Scheduled,1200,,1,20 / 2024-03-14"
                        + " 08:00,Suspend,120,,0,0 / 2024-03-14 10:00,Temporary,120,50,0.5,1 /"
                        + " 2024-03-14 12:00,Scheduled,1440,,1,24"));
    entries.replaceAll((name, table) -> "Name:Ann,Date Range:x\n" + table.replace(" / ", "\n"));
    Path zip = Exports.zip(folder.resolve("export.zip"), entries);
    assertThat(insulin(zip, null)).isEqualTo(expected);
    assertThat(Exports.read(zip, Exports.options()).subjects()).containsExactly("export");
  }

  @Test
  void ohiosDosesHaveTheirEnds() throws IOException {
    write(
        "1.xml",
        "<patient><glucose_level>"
            + readings(time -> "<event ts='" + time + "' value='120'/>")
            + """
            </glucose_level><basal><event ts='2024-03-13 12:00' value='1'/><event ts='2024-03-14 12:00' value='1'/></basal>
            <temp_basal><event ts_begin='2024-03-14 23:00' ts_end='2024-03-15 01:00' value='0'/></temp_basal>
            <bolus><event ts_begin='2024-03-14 08:00' ts_end='2024-03-14 08:00' type='normal' dose='3'/>
            <event ts_begin='2024-03-14 23:00' ts_end='2024-03-15 01:00' type='square dual' dose='4'/></bolus>
            <basis_heart_rate><event ts='2024-03-14 08:01' value='70'/></basis_heart_rate></patient>
            """);
    assertThat(insulin(folder, null)).isEqualTo("23 + 5");
  }

  @Test
  void aFileOfInsulinGoesToItsNamesakeAndToNobodyElse() throws IOException {
    write("p1_glucose.csv", "time,glucose\n" + readings(time -> time + ",120"));
    assertThatThrownBy(() -> insulin(folder, 1.0))
        .hasMessageContaining("found no column of boluses");
    write("p1_bolus.csv", "time,bolus (U) / 2024-03-14 08:00,5");
    assertThat(insulin(folder, 1.0)).isEqualTo("24 + 5");
    write("p2_bolus.csv", "time,bolus (U) / 2024-03-14 09:00,7");
    assertThatThrownBy(() -> insulin(folder, 1.0))
        .hasMessageContainingAll("p2_bolus.csv", "--subject");
  }

  @Test
  void clocksThatCannotBeLinedUpAreWarnedOf() throws IOException {
    write("glucose.csv", "time,glucose\n" + readings(time -> time + ",120"));
    write("insulin.csv", "time,bolus / 2024-03-14T08:00Z,5");
    assertThat(Exports.read(folder, FOUND).warnings())
        .singleElement()
        .asString()
        .contains("--zone");
  }

  @Test
  void aRealPumpUsersThreeFilesAreOnePerson() throws IOException {
    Path files = Cli.outside("people/uom-2308");
    Exports read = Exports.read(files, FOUND);
    assertThat(read.subjects()).containsExactly("UoMGlucose2308");
    double writtenU =
        Files.readAllLines(files.resolve("UoMBolus2308.csv")).stream()
            .skip(1)
            .mapToDouble(line -> CellParsers.number(line.replaceFirst(".*,", "")))
            .filter(Double::isFinite)
            .sum();
    assertThat(
            read.wearers().get(0).log().of(Kind.BOLUS_U).all().stream()
                .mapToDouble(Entries.Entry::amount)
                .sum())
        .isCloseTo(writtenU, within(1e-6));
    assertThat(read.days(null)).filteredOn(day -> day.segment() != null).hasSizeGreaterThan(50);
  }
}
