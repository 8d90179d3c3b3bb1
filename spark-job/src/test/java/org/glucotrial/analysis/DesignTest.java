package org.glucotrial.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.glucotrial.protocol.question.Pairing;
import org.junit.jupiter.api.Test;

class DesignTest {
  @Test
  void aLargeStudyIsCutIntoGroupsThatEachCarryTheirBaselines() {
    List<Pairing> pairings =
        IntStream.range(2, 1000)
            .mapToObj(arm -> new Pairing(1, arm, List.of(0, 1), Map.of()))
            .toList();
    List<Design.Group> groups =
        Design.ofRecords(Collections.nCopies(1000, "arm"), 100_000, pairings).groups();
    assertThat(groups)
        .allMatch(group -> group.arms().size() <= 40 && group.arms().containsAll(List.of(0, 1)));
    assertThat(groups.stream().flatMap(group -> group.arms().stream().limit(group.summarised())))
        .isEqualTo(IntStream.range(0, 1000).boxed().toList());
    assertThat(groups.stream().flatMap(group -> group.pairings().stream()))
        .isEqualTo(IntStream.range(0, 998).boxed().toList());
  }
}
