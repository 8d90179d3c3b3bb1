package org.glucotrial.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Storage;
import org.glucotrial.person.behaviour.Script;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.DrawnCohort;
import org.glucotrial.person.cohort.ListedCohort;
import org.glucotrial.person.cohort.Population;
import org.glucotrial.person.cohort.SubjectProfile;
import org.glucotrial.person.cohort.TherapyMethod;
import org.glucotrial.protocol.arm.ScriptFile;
import org.glucotrial.protocol.cohort.CohortFile;
import org.glucotrial.simulation.RunLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cohort files and scripts, as people save them. */
class TableFilesTest {
  private static final CohortDesign DESIGN = CohortDesign.standard(1);
  private static final Cohort DRAWN = new DrawnCohort(Population.CHILD, 3, DESIGN);

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private static String cohortText() {
    StringWriter text = new StringWriter();
    CohortFile.write(DRAWN, text);
    return text.toString();
  }

  private Location save(String text, Charset charset) throws IOException {
    return Location.of(
        Files.writeString(folder.resolve("table.csv"), text, charset).toString(), new Storage());
  }

  private ListedCohort cohort(String text) throws IOException {
    return CohortFile.read(save(text, StandardCharsets.UTF_8), DESIGN, warnings::add);
  }

  private Script script(String text) throws IOException {
    return ScriptFile.read(
        save(text, StandardCharsets.UTF_8), DRAWN, RunLength.of(2), warnings::add);
  }

  /** Sets a cell of the second subject, on line 3. */
  private static String edited(String... columnsAndValues) {
    List<List<String>> rows =
        cohortText()
            .lines()
            .<List<String>>map(line -> new ArrayList<>(List.of(line.split(",", -1))))
            .toList();
    for (int i = 0; i < columnsAndValues.length; i += 2) {
      rows.get(2).set(rows.get(0).indexOf(columnsAndValues[i]), columnsAndValues[i + 1]);
    }
    return rows.stream().map(row -> String.join(",", row)).collect(Collectors.joining("\n"));
  }

  @Test
  void aCohortReadsTheSameHoweverItWasSaved() throws IOException {
    String text = cohortText();
    List<SubjectProfile> expected = cohort(text).profiles();
    Map<String, Charset> variants =
        Map.of(
            "\uFEFF" + text.replace("\n", "\r\n"),
            StandardCharsets.UTF_8,
            text.replace(',', '\t'),
            StandardCharsets.UTF_16LE,
            "sep=;\nMy cohort\n\n"
                + text.replace(',', ';').replace('.', ',').replace("\n", "\r;;\r"),
            StandardCharsets.ISO_8859_1,
            text.replace(",", " , ").replace("bw_kg", "BW"),
            StandardCharsets.UTF_16);
    for (Map.Entry<String, Charset> variant : variants.entrySet()) {
      assertThat(
              CohortFile.read(save(variant.getKey(), variant.getValue()), DESIGN, warnings::add)
                  .profiles())
          .usingRecursiveComparison()
          .isEqualTo(expected);
    }
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bw_kg         | -70          | bw_kg is "-70"; expected a number from 5 to 400
          vg_dl_per_kg  | ''           | vg_dl_per_kg is empty
          kmin_per_min  | 0.4          | must be below kmax
          k1_per_min    | 0.001        | Gtb (gtb_mg_per_kg) works out at -
          subject       | child-000001 | is also on line 2
          population    | toddler      | adult, adolescent or child
          format_version| 2            | newer GlucoTrial
          bw_kg         | 30,5         | more cells than the header
          """)
  void anImpossibleSubjectIsRefusedWithItsLine(String column, String value, String message) {
    assertThatThrownBy(() -> cohort(edited(column, value)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("table.csv, line 3:", message);
  }

  @Test
  void aSubjectWhoCannotBeTitratedNeedsAStatedTherapy() throws IOException {
    assertThat(
            cohort(edited("gb_mgdl", "85"))
                .subject(1)
                .therapy(TherapyMethod.DAVIDSON)
                .carbRatioGPerU())
        .isEqualTo(DRAWN.subject(1).titratedCarbRatioGPerU());
    assertThatThrownBy(() -> cohort(edited("gb_mgdl", "85", "carb_ratio_g_per_u", "")))
        .hasMessageContainingAll("line 3:", "no carb ratio can be titrated");
  }

  @Test
  void aMisspeltColumnIsRefusedAndAnotherOneMentioned() throws IOException {
    assertThatThrownBy(() -> cohort(cohortText().replace("basal_u_per_h", "basal_u_per_hr")))
        .hasMessageContaining("the nearest known column is \"basal_u_per_h\"");
    cohort(cohortText().replace("format_version", "ward"));
    assertThat(warnings).singleElement().asString().contains("\"ward\" is not used");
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
}
