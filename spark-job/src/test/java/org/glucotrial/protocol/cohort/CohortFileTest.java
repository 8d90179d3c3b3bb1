package org.glucotrial.protocol.cohort;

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
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Storage;
import org.glucotrial.input.Texts;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.DrawnCohort;
import org.glucotrial.person.cohort.ListedCohort;
import org.glucotrial.person.cohort.SubjectProfile;
import org.glucotrial.person.cohort.TherapyMethod;
import org.glucotrial.person.physiology.Population;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cohort files, as people save them. */
class CohortFileTest {
  private static final CohortDesign DESIGN = CohortDesign.standard(1);
  private static final Cohort DRAWN = new DrawnCohort(Population.CHILD, 3, DESIGN);
  private static final String COHORT = text(DRAWN);

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private static String text(Cohort cohort) {
    StringWriter text = new StringWriter();
    CohortFile.write(cohort, List.of(), text);
    return text.toString();
  }

  private Location save(String text, Charset charset) throws IOException {
    return Location.of(
        Files.writeString(folder.resolve("table.csv"), text, charset).toString(), new Storage());
  }

  private ListedCohort cohort(String text) throws IOException {
    return CohortFile.read(save(text, StandardCharsets.UTF_8), DESIGN, warnings::add);
  }

  /** Sets a cell of the second subject, on line 3. */
  private static String edited(String... columnsAndValues) {
    List<List<String>> rows =
        COHORT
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
    String text = COHORT;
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
                .firstBody()
                .therapy(TherapyMethod.DAVIDSON)
                .carbRatioGPerU())
        .isEqualTo(DRAWN.subject(1).firstBody().carbRatioGPerU());
    assertThatThrownBy(() -> cohort(edited("gb_mgdl", "85", "carb_ratio_g_per_u", "")))
        .hasMessageContainingAll("line 3:", "no carb ratio can be titrated");
  }

  @Test
  void aMisspeltColumnIsRefusedAndAnotherOneMentioned() throws IOException {
    assertThatThrownBy(() -> cohort(COHORT.replace("basal_u_per_h", "basal_u_per_hr")))
        .hasMessageContaining("the nearest known column is \"basal_u_per_h\"");
    cohort(COHORT.replace("format_version", "ward"));
    assertThat(warnings).singleElement().asString().contains("\"ward\" is not used");
  }

  @Property(seed = "1", tries = 10, shrinking = ShrinkingMode.OFF)
  void aWrittenCohortReadsBackHoweverItIsSaved(@ForAll long seed) throws IOException {
    try (Texts texts = new Texts(seed)) {
      CohortDesign design = CohortDesign.standard(seed);
      String written = text(new DrawnCohort(texts.any(List.of(Population.values())), 2, design));
      assertThat(text(CohortFile.read(texts.saveTable(written), design, warning -> {})).lines())
          .containsExactlyInAnyOrderElementsOf(written.lines().toList());
    }
  }

  @Property(seed = "1", tries = 60, shrinking = ShrinkingMode.OFF)
  void aDamagedCohortIsReadOrRefused(@ForAll long seed) throws IOException {
    try (Texts texts = new Texts(seed)) {
      Location file = texts.saveDamaged(COHORT);
      texts.assertReadOrRefused(() -> CohortFile.read(file, DESIGN, warning -> {}));
    }
  }
}
