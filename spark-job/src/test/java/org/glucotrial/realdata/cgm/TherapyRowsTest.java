package org.glucotrial.realdata.cgm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.cli.Cli;
import org.glucotrial.input.Location;
import org.glucotrial.input.Storage;
import org.glucotrial.input.Words;
import org.glucotrial.method.recording.Recording;
import org.glucotrial.method.recording.TherapyLog;
import org.glucotrial.method.recording.TherapyLog.Kind;
import org.glucotrial.setting.Clock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In a table, " / " is a line break. */
class TherapyRowsTest {
  private static final TherapyOptions FOUND = new TherapyOptions(null, null, null, null, null);

  @TempDir Path folder;

  /** On the clock that the file gives. */
  private static TherapyLog log(SubjectLog own) {
    return new TherapyJoin(List.of(), new Recording.Builder().build()).log(List.of(own));
  }

  private static CgmFile read(Path file, TherapyOptions options) {
    return new CgmFile(
        Location.of(file.toString(), new Storage()),
        "wearer",
        Exports.options().withTherapy(options));
  }

  private CgmFile read(String table, TherapyOptions options) throws IOException {
    return read(Files.writeString(folder.resolve("pump.csv"), table.replace(" / ", "\n")), options);
  }

  private static String entries(CgmFile file) {
    file.summary().requireGood();
    return file.logs().stream()
        .flatMap(
            own ->
                Stream.of(Kind.values())
                    .flatMap(
                        kind ->
                            log(own).of(kind).all().stream()
                                .map(
                                    entry ->
                                        Clock.format((int) (entry.clockS() / 60 % 1440))
                                            + " "
                                            + Words.number(entry.amount())
                                            + " "
                                            + Words.kebab(kind))))
        .collect(Collectors.joining(", "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time,glucose,bolus,basal,smbg / 2024-03-14 08:00,100,0,0.8, / 2024-03-14 08:02,,2.5,,110 / Total,,2.5,, | 08:02 2.5 bolus-u, 08:00 0.8 basal-u-per-h, 08:02 110 fingerstick-mgdl
          time;glucose;Bolus (U);Basal (mU/h);Fingerstick / 2024-03-14 08:00;5,5;1,5;850;6,0 | 08:00 1.5 bolus-u, 08:00 0.85 basal-u-per-h, 08:00 108 fingerstick-mgdl
          time,cgm,insulin,basal_u,meter_mmol_l / 2024-03-14T08:00+02:00,100,NA,0.07,5 | 08:00 0.07 basal-u, 08:00 90 fingerstick-mgdl
          minute,bg_mgdl,cgm_mgdl,bolus_u,basal_u_per_h / 5,99,100,3,1.1 | 00:05 3 bolus-u, 00:05 1.1 basal-u-per-h
          time,type,value / 2024-03-14 08:00,cgm,100 / 2024-03-14 08:01,bolus,4 / 2024-03-14 08:02,basal,1 / 2024-03-14 08:03,smbg,90 | 08:01 4 bolus-u, 08:02 1 basal-u-per-h, 08:03 90 fingerstick-mgdl
          Timestamp,Event Type,Event Subtype,Glucose Value (mg/dL),Insulin Value (u) / ,Alert,High,250, / 2024-03-14T08:00:00,EGV,,100, / 2024-03-14T08:01:00,Insulin,Long-Acting,,20 / 2024-03-14T08:02:00,Insulin,Fast-Acting,,3 / 2024-03-14T08:03:00,Calibration,,120, | 08:02 3 bolus-u, 08:01 20 long-acting-u, 08:03 120 fingerstick-mgdl
          Device Timestamp,Record Type,Historic Glucose mg/dL,Non-numeric Rapid-Acting Insulin,Rapid-Acting Insulin (units),Long-Acting Insulin (units),Strip Glucose mg/dL / 2024-03-14 08:00,0,100,,,, / 2024-03-14 08:01,4,,1,5,18,95 | 08:01 5 bolus-u, 08:01 18 long-acting-u, 08:01 95 fingerstick-mgdl
          Index,Date,Time,Basal Rate (U/h),Bolus Volume Selected (U),Bolus Volume Delivered (U) / 0,2024/03/14,08:01:00,0.9,4,3 / Index,Date,Time,ISIG Value,Sensor Glucose (mg/dL) / 1,2024/03/14,08:00:00,20,100 | 08:01 3 bolus-u, 08:01 0.9 basal-u-per-h
          Index,Date,Time,Bolus Volume Delivered (U),Bolus Source,Sensor Glucose (mg/dL) / 0,2024/03/14,08:01:00,3,BOLUS_WIZARD,100 / 1,2024/03/14,08:05:00,0.1,CLOSED_LOOP_MICRO_BOLUS, / 2,2024/03/14,00:00:00,27,CLOSED_LOOP_AUTO_INSULIN, | 08:01 3 bolus-u, 08:05 0.1 basal-u, 00:00 27 daily-total-u
          Device Timestamp,Record Type,Historic Glucose mg/dL,Non-numeric Rapid-Acting Insulin,Rapid-Acting Insulin (units) / 2024-03-14 08:00,0,100,, / 2024-03-14 08:01,4,,1, | 08:01 0 unsized-dose
          time,type,glucose,insulin / 2024-03-14 08:00,cgm,100, / 2024-03-14 08:01,bolus,,4 / 2024-03-14 08:02,basal,,1 / 2024-03-14 08:03,long-acting,,20 / 2024-03-14 08:04,prolonged bolus,,2 | 08:01 4 bolus-u, 08:04 2 bolus-u, 08:02 1 basal-u-per-h, 08:03 20 long-acting-u
          time,glucose,insulin,insulin_type / 2024-03-14 08:00,100,4,rapid / 2024-03-14 08:05,100,20,basal | 08:00 4 bolus-u, 08:05 20 long-acting-u
          time,glucose,bolus,basal_u / hh:mm,mg/dL,U,U/5min / 2024-03-14 08:00,100,2, / 2024-03-14 08:05,100,, / 2024-03-14 08:10,100,, / 2024-03-14 08:15,100,, / NA,100,NA, / Total insulin,,2, | 08:00 2 bolus-u
          time,glucose,bolus_u,basal_u / 2024-03-14 08:00,100,,44 | 08:00 44 basal-u
          subject,time,glucose,bolus,basal / ,,mg/dL,U,U/h / a,2024-03-14 08:00,100,2,1 / a,2024-03-14 08:05,100,, / a,2024-03-14 08:10,100,, / Total,,300,2,1 | 08:00 2 bolus-u, 08:00 1 basal-u-per-h
          type,time,timezoneOffset,units,value,normal,rate,deliveryType / cbg,2024-03-14T12:00:00Z,-240,mmol/L,5.5,,, / bolus,2024-03-14T12:01:00Z,-240,,,2,, / basal,2024-03-14T12:02:00Z,-240,,,,,suspend / smbg,2024-03-14T12:03:00Z,-240,mg/dL,97,,, | 08:01 2 bolus-u, 08:02 0 basal-u-per-h, 08:03 97 fingerstick-mgdl
          """)
  void insulinAndFingersticksAreFoundInEachFormat(String table, String expected)
      throws IOException {
    assertThat(entries(read(table, FOUND))).isEqualTo(expected);
  }

  @Test
  void flagsNameWhatTheFileDoesNot() throws IOException {
    assertThat(
            entries(
                read(
                    "time,glucose,a,b,smbg / 2024-03-14 08:00,100,2,0.1,90",
                    new TherapyOptions("A", "b", "none", TherapyOptions.BasalUnit.U, null))))
        .isEqualTo("08:00 2 bolus-u, 08:00 0.1 basal-u");
    assertThat(
            entries(
                read(
                    "time,glucose / 2024-03-14 08:00,100",
                    new TherapyOptions("none", null, null, null, null))))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time,glucose,bolus,bolus_u / 2024-03-14 08:00,100,1,1              | line 1: the columns "bolus" and "bolus_u"
          time,glucose,bolus / 2024-03-14 08:00,100,two                      | line 2: bolus is "two"; expected a dose
          time,glucose,bolus / 2024-03-14 08:00,100,-1                       | line 2: bolus is "-1"
          time,glucose,bolus,basal / 2024-03-14 08:00,100,1,80.5             | line 2: basal is "80.5"
          time,glucose,bolus / 2024-03-14 08:00,100, / 2024-02-30 08:00,,1   | line 3: this row has insulin
          time,glucose,bolus / 2024-03-14 08:00,100, / ,,1 / 2024-03-14 08:05,100, | line 3: time is ""
          time,glucose,bolus / 2024-03-14 08:00,100, / NA,,1 / 2024-03-14 08:05,100, | line 3: time is "NA"
          time,glucose,bolus / 2024-03-14 08:00,100, / lunch,,2U / 2024-03-14 08:05,100, | line 3: bolus is "2U"
          date,time,glucose,bolus / 2024-03-14,08:00,100, / 2024-03-14,unknown,,1 | line 3: time is "unknown"
          time,type,value / 2024-03-14 08:00,cgm,100 / 2024-03-14 08:01,bolus,2,5 | line 3: this row has more cells
          subject,time,glucose,bolus / a,2024-03-14 08:00,100, / ,2024-03-14 08:01,,2 | line 3: subject is ""
          time,glucose,bolus,smbg / 2024-03-14 08:00,100,1,5.5               | line 2: a fingerstick of 5.5 mg/dL
          """)
  void aDoseThatCannotBeReadFailsTheFile(String table, String message) {
    assertThatThrownBy(() -> entries(read(table, FOUND))).hasMessageContaining(message);
  }

  @Test
  void aRealClarityExportHasItsInjectionsAndCalibrations() throws IOException {
    Path file = Cli.outside("cgm/clarity-g6.csv");
    TherapyLog log = log(read(file, FOUND).logs().get(0));
    Map.of(
            Kind.BOLUS_U,
            "Fast-Acting",
            Kind.LONG_ACTING_U,
            "Long-Acting",
            Kind.FINGERSTICK_MGDL,
            "\"Calibration\"")
        .forEach(
            (kind, word) ->
                assertThat(file)
                    .content()
                    .satisfies(
                        text ->
                            assertThat(text.lines().filter(line -> line.contains(word)))
                                .isNotEmpty()
                                .hasSize(log.of(kind).size())));
  }
}
