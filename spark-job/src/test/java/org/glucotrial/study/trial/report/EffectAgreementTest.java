package org.glucotrial.study.trial.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.glucotrial.numeric.stats.Interval;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EffectAgreementTest {
  @ParameterizedTest
  @CsvSource({
    "4.8, 5.2, 5.3, 5.7, SIZE",
    "-5.2, -4.8, -5.7, -5.3, SIZE",
    "1, 9, 1, 9, DIRECTION",
    "0.5, 5.5, 1, 11, DIRECTION",
    "1.8, 2.2, 5.5, 6.5, DIRECTION_ONLY",
    "1, 2, -2, -1, OPPOSITE",
    "1, 2, -0.1, 3, ONE_BODY",
    "-1, 2, -1, 2, NEITHER",
    "0, 0, 0, 0, NEITHER",
    "NaN, NaN, NaN, NaN, NEITHER"
  })
  void agreementNeedsEvidence(
      double low, double high, double otherLow, double otherHigh, EffectAgreement expected) {
    Interval one = new Interval(low, high);
    Interval other = new Interval(otherLow, otherHigh);
    assertThat(EffectAgreement.of(one, other)).isEqualTo(expected);
    assertThat(EffectAgreement.of(other, one)).isEqualTo(expected);
  }
}
