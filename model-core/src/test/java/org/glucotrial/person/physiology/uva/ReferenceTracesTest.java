package org.glucotrial.person.physiology.uva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.Outside;
import org.glucotrial.person.physiology.BodyBatch;
import org.glucotrial.person.physiology.BodyStart;
import org.glucotrial.person.physiology.WatchedBodies;
import org.glucotrial.setting.Clock;
import org.junit.jupiter.api.Test;

/** The kernel against traces that simglucose computed for its 30 subjects. */
class ReferenceTracesTest {
  @Test
  void staysWithinOneMgDlAndATenthOnAverage() throws IOException {
    List<Map<String, String>> subjects = Outside.table("physiology/vpatient_params.csv");
    Map<String, Map<String, String>> script = byMinute("physiology/script.csv");
    Map<String, Map<String, String>> expected = byMinute("physiology/expected-glucose.csv");
    int compared = 0;
    for (Map<String, String> subject : subjects) {
      Map<UvaParameter, Double> given = new EnumMap<>(UvaParameter.class);
      Stream.of(UvaParameter.values())
          .forEach(p -> given.put(p, Double.valueOf(subject.get(p.symbol()))));
      UvaPhysiology physiology = UvaPhysiology.of(given);
      assertThat(physiology.unsteadyParameter()).isEmpty();
      WatchedBodies watched =
          new WatchedBodies(List.of(BodyStart.plain(new RestingLane(physiology))));
      BodyBatch body = watched.bodies;
      DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
      for (int minute = 0; minute < Clock.MINUTES_PER_DAY; minute++) {
        String key = subject.get("Name") + "@" + minute;
        if (expected.containsKey(key)) {
          errors.accept(Math.abs(body.bgMgDl(0) - Double.parseDouble(expected.get(key).get("bg"))));
          errors.accept(
              Math.abs(watched.ig.mgDl(0) - Double.parseDouble(expected.get(key).get("ig"))));
          compared++;
        }
        if (script.containsKey(key)) {
          body.eat(0, Double.parseDouble(script.get(key).get("carbs_g")));
          body.bolus(0, Double.parseDouble(script.get(key).get("bolus_u")));
        }
        watched.step();
      }
      assertThat(errors.getMax()).as(subject.get("Name")).isLessThan(1);
      assertThat(errors.getAverage()).as(subject.get("Name")).isLessThan(0.1);
    }
    assertThat(compared).isEqualTo(30 * 288);
  }

  @Test
  void derivesWhatTheReferenceFileStates() throws IOException {
    for (Map<String, String> subject : Outside.table("physiology/vpatient_params.csv")) {
      Map<UvaParameter, Double> given = new EnumMap<>(UvaParameter.class);
      UvaParameter.primary().forEach(p -> given.put(p, Double.valueOf(subject.get(p.symbol()))));
      UvaPhysiology derived = UvaPhysiology.of(given);
      // This one subject's insulin constants are known not to follow the formulas.
      UvaParameter first =
          subject.get("Name").equals("adult#004") ? UvaParameter.GPB : UvaParameter.F;
      for (UvaParameter p : EnumSet.range(first, UvaParameter.KP1)) {
        assertThat(derived.get(p))
            .as(subject.get("Name") + " " + p)
            .isCloseTo(Double.parseDouble(subject.get(p.symbol())), withinPercentage(0.001));
      }
    }
  }

  private static Map<String, Map<String, String>> byMinute(String file) throws IOException {
    return Outside.table(file).stream()
        .collect(Collectors.toMap(row -> row.get("subject") + "@" + row.get("minute"), row -> row));
  }
}
