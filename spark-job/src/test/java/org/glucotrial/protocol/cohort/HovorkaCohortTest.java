package org.glucotrial.protocol.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.glucotrial.cli.Cli;
import org.glucotrial.cli.Duck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cohort files, subgroups and simulated clinics on the second body. */
class HovorkaCohortTest {
  private static final String LISTED =
      "days: 1\ncohort: {file: cohort.csv}\narms: {a: {physiology: hovorka}}\n";

  @TempDir Path folder;

  private Path written(String population) {
    Cli.ok(
        "cohort", "--population", population, "--size", 3, "--out", folder.resolve("cohort.csv"));
    return folder.resolve("cohort.csv");
  }

  private Path protocol(String more) throws IOException {
    return Files.writeString(folder.resolve("listed.yaml"), LISTED + more);
  }

  private String warnings() throws IOException {
    return Cli.ok("check", protocol("")).err().replaceAll("\\s+", " ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"adult", "child"})
  void aWrittenCohortGivesTheSameRunsOnBothBodies(String population) throws IOException {
    written(population);
    String rest =
        "days: 2\n"
            + "compare: none\n"
            + "arms: {a: {sweep: {physiology: [uva-variable, hovorka], lifestyle: [thesis,"
            + " free-living]}}}\n";
    Path drawn =
        Cli.trial(folder, "drawn", rest + "cohort: {size: 3, population: " + population + "}");
    Path listed = Cli.trial(folder, "listed", rest + "cohort: {file: cohort.csv}");
    for (String table : List.of("outcomes", "burden", "subjects")) {
      assertThat(Cli.hashes(listed).get(table)).isEqualTo(Cli.hashes(drawn).get(table));
    }
    assertThat(warnings()).isEmpty();
  }

  @Test
  void aFileOfNamesAndWeightsRunsOnEitherBody() throws IOException {
    Files.writeString(
        folder.resolve("cohort.csv"), "subject;population;bw_kg\nAda;adult;61,5\nBo;child;24\n");
    assertThat(warnings()).isEmpty();
    Duck few = new Duck(Cli.trial(folder, "few", LISTED, "--set", "arms.b={}"));
    assertThat(few.numbers("select bw_kg from @subjects order by subject"))
        .containsExactly(61.5, 24);
    few.assertAllTrue(
        4,
        "select mean_mgdl between 80 and 250 from @outcomes where \"window\" = 'all' and signal ="
            + " 'bg'");
  }

  @Test
  void aRowThatMayBeNoSubjectDrawsAWarning() throws IOException {
    Files.writeString(
        folder.resolve("cohort.csv"), "subject,bw_kg\nAda,60\nBo,70\nTotal,130\nsee notes,\n");
    assertThat(warnings())
        .contains(
            "line 4: \"Total\" is taken for a subject",
            "no bw_kg for 1 subject, such as \"see notes\"");
  }

  @Test
  void whatAFileSaysOfAnotherBodyDrawsAWarning() throws IOException {
    Path file = written("adult");
    String full = Files.readString(file);
    Files.writeString(file, full.replace("hovorka_", "old_body_"));
    assertThat(warnings())
        .contains(
            "UVA/Padova parameters will not be used",
            "hovorka_basal_u_per_h",
            "hovorka_carb_ratio_g_per_u");

    List<String> lines = full.lines().toList();
    String basal =
        lines.get(1).split(",", -1)[List.of(lines.get(0).split(",", -1)).indexOf("basal_u_per_h")];
    Files.writeString(file, full.replace(basal, "0.5"));
    assertThat(warnings()).contains("no arm has the UVA/Padova body", "hovorka_basal_u_per_h");

    Files.writeString(file, "subject,bw_kg,basal_u_per_h\nAda,60,0.5\n");
    assertThat(warnings())
        .contains("basal_u_per_h will not be used", "use hovorka_basal_u_per_h")
        .doesNotContain("parameters", "carb_ratio", "without regard");
  }

  @Test
  void aClinicStudyHasTheBodyThatIsAskedFor() {
    Cli.ok("accuracy", "simulate", "--subjects", 1, "--out", folder.resolve("default"));
    for (String body : List.of("uva-variable", "hovorka")) {
      Cli.ok(
          "accuracy",
          "simulate",
          "--subjects",
          1,
          "--physiology",
          body,
          "--out",
          folder.resolve(body));
    }
    Path usual = folder.resolve("default/reference.csv");
    assertThat(folder.resolve("uva-variable/reference.csv")).hasSameTextualContentAs(usual);
    assertThat(contentOf(folder.resolve("hovorka/reference.csv").toFile()))
        .isNotEqualTo(contentOf(usual.toFile()));
  }

  @Test
  void subgroupsGoByTheBodyThatIsRun() throws IOException {
    written("adult");
    assertThat(Cli.refused("check", protocol("by: basal_u_per_h")))
        .contains("such as hovorka_basal_u_per_h");
    assertThat(Cli.ok("check", protocol("by: [bw_kg, hovorka_basal_u_per_h]")).err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"hovorka", "uva-variable"})
  void aLifestyleLeavesStatedDosesAloneAndSaysSo(String physiology) throws IOException {
    String prefix = physiology.equals("hovorka") ? "hovorka_" : "";
    Files.writeString(
        folder.resolve("cohort.csv"),
        "subject,population," + prefix + "basal_u_per_h\nAda,adult,0.5\nBo,child,0.5\n");
    String text =
        "days: 1\ncohort: {file: cohort.csv}\narms: {a: {lifestyle: free-living, physiology: "
            + physiology
            + "}}";

    new Duck(Cli.trial(folder, "stated", text))
        .assertAllTrue(
            2, "select abs(insulin_u_per_day - bolus_u_per_day - 12) < 1e-6 from @burden");
    assertThat(
            Cli.ok("check", Files.writeString(folder.resolve("own.yaml"), text))
                .err()
                .replaceAll("\\s+", " "))
        .contains(
            "of its own for 2 subjects",
            "used as they stand",
            "drawn without regard to these doses");
  }
}
