package org.glucotrial.protocol.question;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.glucotrial.input.BadInputException;
import org.glucotrial.protocol.Protocols;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactorReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {by: awarenes, arms: {a: {}}} | the nearest is "awareness"
          {by: baseline, arms: {a: {}}} | only if the cohort is given one
          {by: {population: [1]}, arms: {a: {}}} | cannot be cut
          {by: {dose_scale: [2, 1]}, arms: {a: {}}} | must rise
          {by: [population, Population], arms: {a: {}}} | twice
          """)
  void aSlipIsRefusedWithItsCause(String protocol, String cause, @TempDir Path folder) {
    assertThatThrownBy(() -> Protocols.load(folder, protocol))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
