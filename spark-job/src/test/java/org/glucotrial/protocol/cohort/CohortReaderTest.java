package org.glucotrial.protocol.cohort;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.glucotrial.input.BadInputException;
import org.glucotrial.protocol.Protocols;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CohortReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          population: {adult: 0} | age groups with their shares
          population: {adult: 1, infant: 1} | infant
          baseline: {pct_70_180: {mean: 95, sd: 30}} | no shares from 0 to 100%
          baseline: {gmi_pct: {mean: 8, sd: 1}, mean_mgdl: {mean: 180, sd: 9}} | one outcome
          baseline: {mean_mgdl: {mean: 9.5, sd: 1}} | write the unit
          baseline: {pct_70_180: {mean: 46}} | sd
          baseline: {} | an outcome, such as
          baseline: {pct_below_54: {mean: 1}} | pct_below_70
          baseline: {pct_below_70: 2} | keys with values
          baseline: {pct_below_70: {sd: 2}} | mean
          baseline: {pct_below_70: {mean: 0}} | 0.1 to 30
          baseline: {pct_below_70: {mean: 2, sd: 20}} | no shares from 0 to 100%
          baseline: {pct_70_180: {mean: 95, sd: 2}, pct_below_70: {mean: 6}} | more than 100%
          """)
  void aBadCohortIsRefusedWithItsCause(String cohort, String cause, @TempDir Path folder) {
    assertThatThrownBy(() -> Protocols.load(folder, "arms: {a: {}}\ncohort: {" + cohort + "}"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
