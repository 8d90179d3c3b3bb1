package org.glucotrial.method.lifestylefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.simulation.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchTest {
  private static final List<Subject> ADULTS = Trials.subjects(Population.ADULT, 300);

  private static double median(Bench test, PhysiologyModel physiology) {
    return test.median(
        ADULTS.stream().map(adult -> adult.body(physiology.body()).atRest()).toList());
  }

  /** The real figures, to within a third. Only the stopped pump was fitted. */
  @ParameterizedTest
  @CsvSource({
    "PLASMA_ONSET, 29",
    "CLAMP_ONSET, 52",
    "CLAMP_END, 239",
    "FALL, 37.5",
    "RISE, 170",
    "STOPPED_RATE, 0.62",
    "STOPPED_EARLY, 300",
    "STOPPED_LATE, 400"
  })
  void hovorkasAdultsAnswerAsRealOnesDo(Bench test, double real) {
    assertThat(median(test, PhysiologyModel.HOVORKA)).isCloseTo(real, withinPercentage(100.0 / 3));
  }

  /** The findings tell users so. */
  @Test
  void insulinActsTooWeaklyInTheOtherBody() {
    assertThat(median(Bench.FALL, PhysiologyModel.UVA_2008)).isLessThan(20);
    assertThat(median(Bench.STOPPED_RATE, PhysiologyModel.UVA_2008)).isLessThan(0.62 / 2);
  }

  @Test
  void halfAPeakIsFoundBetweenMinutes() {
    double[] triangle =
        IntStream.rangeClosed(0, 720)
            .mapToDouble(minute -> 7 + Math.max(0, Math.min(minute / 25.0, (126 - minute) / 101.0)))
            .toArray();
    assertThat(Bench.halfPeakMinutes(triangle))
        .containsExactly(new double[] {12.5, 75.5}, within(1e-9));
  }
}
