package org.glucotrial.protocol.arm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.glucotrial.input.Location;
import org.glucotrial.input.Storage;
import org.glucotrial.input.Texts;
import org.glucotrial.person.behaviour.Script;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.DrawnCohort;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.simulation.RunLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scripts, as people save them. */
class ScriptFileTest {
  private static final Cohort DRAWN =
      new DrawnCohort(Population.CHILD, 3, CohortDesign.standard(1));

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Script script(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("script.csv"), text);
    return ScriptFile.read(
        Location.of(file.toString(), new Storage()), DRAWN, RunLength.of(2), warnings::add);
  }

  @Test
  void aScriptHasRowsForEveryoneAndForNamedSubjects() throws IOException {
    Script script =
        script(
            "Subject;Minute;Carbs (g);Bolus U\n"
                + ";1.140;45,5;\n"
                + "child-000002;60;0;2,5\n"
                + "child-000009;3000;1;1\n");
    assertThat(script)
        .isEqualTo(
            new Script(
                List.of(new Script.Step(1140, 45.5, 0)),
                Map.of("child-000002", List.of(new Script.Step(60, 0, 2.5)))));
    assertThat(warnings)
        .hasSize(2)
        .anyMatch(w -> w.contains("line 4") && w.contains("child-000009"))
        .anyMatch(w -> w.contains("runs to minute 3000"));
  }

  @Test
  void aNumberThatCouldBeReadInTwoWaysIsRefused() {
    assertThatThrownBy(() -> script("minute;carbs_g;bolus_u\n\n1,000;45;3\n"))
        .hasMessageContainingAll("line 3:", "1000 or 1.000");
    assertThatThrownBy(() -> script("minute;carbs_g;bolus_u\n1.000;45;3\n"))
        .hasMessageContaining("without a thousands mark");
  }

  @Property(seed = "1", tries = 60, shrinking = ShrinkingMode.OFF)
  void aScriptReadsTheSameHoweverItIsSavedAndSurvivesDamage(@ForAll long seed) throws IOException {
    try (Texts texts = new Texts(seed)) {
      Random random = texts.random;
      StringBuilder csv = new StringBuilder("subject,minute,carbs_g,bolus_u\n");
      List<String> expected = new ArrayList<>();
      for (int rows = 1 + random.nextInt(8); rows > 0; rows--) {
        String subject = texts.any(List.of("", DRAWN.id(0), DRAWN.id(2)));
        Script.Step step =
            new Script.Step(
                random.nextInt(2880), random.nextInt(900) / 10.0, random.nextInt(900) / 100.0);
        csv.append(
            subject + "," + step.minute() + "," + step.carbsG() + "," + step.bolusU() + "\n");
        expected.add(subject + step);
      }
      Script script =
          ScriptFile.read(texts.saveTable(csv.toString()), DRAWN, RunLength.of(2), warning -> {});
      List<String> read = new ArrayList<>();
      script.forEveryone().forEach(step -> read.add(step.toString()));
      script
          .bySubject()
          .forEach((subject, steps) -> steps.forEach(step -> read.add(subject + step)));
      assertThat(read).containsExactlyInAnyOrderElementsOf(expected);

      Location damaged = texts.saveDamaged(csv.toString());
      texts.assertReadOrRefused(
          () -> ScriptFile.read(damaged, DRAWN, RunLength.of(2), warning -> {}));
    }
  }
}
