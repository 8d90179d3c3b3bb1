package org.glucotrial.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.glucotrial.outcome.Metric;
import org.glucotrial.person.behaviour.Treatment;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.TherapyMethod;
import org.glucotrial.person.physiology.Population;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeterminismTest {
  private static final long EXPECTED =
      Fingerprint.of(Trials.simulate(Fingerprint.mixedTrial(), MinuteLoop.MAX_BATCH));

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 33})
  void batchSizeChangesNoBit(int batchSize) {
    assertThat(Fingerprint.of(Trials.simulate(Fingerprint.mixedTrial(), batchSize)))
        .isEqualTo(EXPECTED);
  }

  /** UseAVX is known on x86 only; elsewhere the JVM is told to pass over it. */
  @ParameterizedTest
  @ValueSource(
      strings = {"--add-modules=jdk.incubator.vector -XX:UseAVX=0", "-XX:UseAVX=0", "-Xshare:auto"})
  @Tag("slow")
  void neitherDoesTheInstructionSetOrTheVectorModule(String options) throws IOException {
    assertThat(OtherJvm.run(options, Fingerprint.class)).contains(Long.toString(EXPECTED));
  }

  @Test
  void repetitionsDiffer() {
    Subject subject = Trials.subjects(Population.ADULT, 1).get(0);
    Arm arm = Trials.arm(Treatment.SMBG, TherapyMethod.DAVIDSON);
    List<RunResult> results =
        MinuteLoop.simulate(
            IntStream.rangeClosed(1, 5)
                .mapToObj(r -> new Run(new Scenario(1, subject, r, 2), arm, false))
                .toList());
    assertThat(Trials.bgMetric(results, Metric.MEAN_MGDL)).doesNotHaveDuplicates();
  }
}
