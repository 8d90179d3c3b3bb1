package org.glucotrial.study.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.glucotrial.input.Location;
import org.glucotrial.input.Storage;
import org.glucotrial.method.accuracy.AccuracyStandard;
import org.glucotrial.method.accuracy.Criterion;
import org.glucotrial.realdata.paired.StudyOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IcgmCriteriaTest {
  private static final String OPPOSED = "device_not_rising_while_reference_falls";

  @TempDir Path folder;

  private Map<String, Criterion> judge(String table) throws IOException {
    Location file =
        Location.of(
            Files.writeString(folder.resolve("pairs.csv"), table).toString(), new Storage());
    PairedData data =
        PairedData.read(
            file,
            null,
            new StudyOptions(Map.of(), null, null),
            new PairLimits(5, 0, 2000),
            warning -> {});
    return AccuracyStandard.ICGM.judge(data.pairs(), data.offScale(), data.rates()).stream()
        .collect(Collectors.toMap(Criterion::name, criterion -> criterion));
  }

  /** The reference falls by 3 mg/dL/min. */
  private static String falling(String timeColumn, int deviceStepMgDl) {
    return IntStream.range(0, 11)
        .mapToObj(
            i ->
                "a," + 5 * i + "," + (300 - 15 * i) + "," + (225 + deviceStepMgDl * (i - 5)) + "\n")
        .collect(Collectors.joining("", "sensor," + timeColumn + ",reference,cgm\n", ""));
  }

  @Test
  void ratesOfChangeAreJudgedWhereThereAreTimes() throws IOException {
    assertThat(judge(falling("minute", 10)))
        .hasSize(11)
        .extractingByKey(OPPOSED)
        .returns(Criterion.Verdict.FAIL, Criterion::verdict);
    Map<String, Criterion> following = judge(falling("minute", -15));
    assertThat(following)
        .extractingByKey(OPPOSED)
        .returns(Criterion.Verdict.PASS, Criterion::verdict);
    assertThat(following)
        .extractingByKey("device_not_falling_while_reference_rises")
        .returns(Criterion.Verdict.UNDECIDED, Criterion::verdict);
    assertThat(judge(falling("row", 10)))
        .extractingByKey(OPPOSED)
        .returns(Criterion.Verdict.NOT_CHECKED, Criterion::verdict);
  }

  @Test
  void lowAndHighCountInTheTwoNeverCriteria() throws IOException {
    Map<String, Criterion> criteria =
        judge(falling("minute", -15) + "a,100,250,Low\na,200,60,High\n");
    for (String name :
        List.of(
            "device_under_70_reference_not_over_180", "device_over_180_reference_not_under_70")) {
      assertThat(criteria)
          .extractingByKey(name)
          .returns(Criterion.Verdict.FAIL, Criterion::verdict);
    }
  }
}
