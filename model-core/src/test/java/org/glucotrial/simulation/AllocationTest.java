package org.glucotrial.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Counts bytes, not time. A fresh JVM that waits for its compiler (-Xbatch) is warm after the same
 * work on any machine, however busy.
 */
class AllocationTest {
  private static final String OPTIONS = "--add-modules=jdk.incubator.vector -Xbatch";

  /** An object takes 16 bytes or more, so this is under one for every two readings of a lane. */
  private static final double EVENTS_ONLY = 1.5;

  private static Map<String, Double> bytesPerLaneMinute(String options, int rounds)
      throws IOException {
    return OtherJvm.run(options, AllocationProbe.class, Integer.toString(rounds)).stream()
        .map(line -> line.split("=", -1))
        .filter(words -> words.length == 2)
        .collect(Collectors.toMap(words -> words[0], words -> Double.valueOf(words[1])));
  }

  @Test
  void theWarmLoopAllocatesOnlyWhenSomethingHappens() throws IOException {
    Map<String, Double> bytes = bytesPerLaneMinute(OPTIONS, 4);

    assertThat(bytes.get("at-rest")).isZero();
    assertThat(bytes.get("hovorka")).isLessThan(EVENTS_ONLY);
    assertThat(bytes.get("thesis")).isLessThan(EVENTS_ONLY);
    assertThat(bytes.get("free-living")).isLessThan(EVENTS_ONLY);
  }

  @Test
  @Tag("slow")
  void theProbeSeesVectorsThatAreAllocated() throws IOException {
    assertThat(bytesPerLaneMinute(OPTIONS + " -XX:TieredStopAtLevel=1", 1).get("at-rest"))
        .isGreaterThan(EVENTS_ONLY);
  }
}
