package org.glucotrial.person.behaviour;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The cases in rules.csv: each holds with the whole treatment, and fails without the rule it names.
 */
class RulesTest {
  @ParameterizedTest(name = "{0} {1}: {2}")
  @CsvFileSource(resources = "rules.csv", delimiter = '|', emptyValue = "")
  void holds(Treatment treatment, String rule, String what, String steps, String expected) {
    assertThat(new Day(steps).live(Rulebook.of(treatment), treatment.wearsSensor()))
        .as(what)
        .isEqualTo(expected);
    if (!rule.equals("-")) {
      Map<Cue, Rule> without = new EnumMap<>(Rulebook.of(treatment));
      without.values().removeIf(known -> known.name().equals(rule));
      assertThat(new Day(steps).live(without, treatment.wearsSensor())).isNotEqualTo(expected);
    }
  }

  @ParameterizedTest
  @EnumSource(value = Treatment.class, names = "SCRIPTED", mode = EnumSource.Mode.EXCLUDE)
  void everyRuleHasACase(Treatment treatment) throws IOException {
    try (InputStream cases = RulesTest.class.getResourceAsStream("rules.csv")) {
      List<String> lines =
          new String(cases.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
      for (Rule rule : Rulebook.of(treatment).values()) {
        assertThat(lines).anyMatch(line -> line.startsWith(treatment + "|" + rule.name() + "|"));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Treatment.class,
      names = {"ADJUNCTIVE_CGM", "NONADJUNCTIVE_CGM"})
  void aControllersAlertIsAnsweredAsTheReceiversIs(Treatment treatment) {
    // Falling by 2 mg/dL a minute, 110 at 10:20 is bound for 70 in 20 minutes.
    String fall =
        "low-alert off; cgm 09:00 150; cgm 10:00 150 140 130 120 110 110; bg 10:15 110; bg 11:00"
            + " 120";
    Function<String, String> lived =
        alert -> new Day(fall + alert).live(Rulebook.of(treatment), true);
    String byReceiver = lived.apply("; set predictive-low-alert 70");
    assertThat(byReceiver).contains("10:20 15 g");
    assertThat(lived.apply("; controller 10:20 PREDICTIVE_LOW 70 20")).isEqualTo(byReceiver);
    assertThat(lived.apply("; controller 10:20 PREDICTIVE_LOW 70 10")).doesNotContain("15 g");
  }
}
