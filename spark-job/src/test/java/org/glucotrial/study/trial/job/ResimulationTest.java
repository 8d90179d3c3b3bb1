package org.glucotrial.study.trial.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.glucotrial.analysis.Task;
import org.glucotrial.cli.Cli;
import org.glucotrial.cli.Fixtures;
import org.glucotrial.cli.Rows;
import org.glucotrial.input.BadInputException;
import org.glucotrial.program.Programs;
import org.glucotrial.simulation.MinuteLoop;
import org.glucotrial.store.Column;
import org.glucotrial.store.Manifest;
import org.glucotrial.store.Part;
import org.glucotrial.store.Result;
import org.glucotrial.store.Table;
import org.glucotrial.store.Workspace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stored results, edited into what other releases might have written. */
class ResimulationTest {
  private static final int NEXT_VERSION = MinuteLoop.MODEL_VERSION + 1;
  private static final Correction BOLUS =
      new Correction.OfColumns(
          NEXT_VERSION, "burden", List.of("bolus_u_per_day"), "it was too low");

  private Result result;

  @BeforeEach
  void copy(@TempDir Path folder) throws IOException {
    result = Fixtures.open(Fixtures.copy(Fixtures.FORMAT_1.resolve("result"), folder));
  }

  /** A column that the edit adds holds doubles. */
  private void rewrite(String table, UnaryOperator<Rows> edit) throws IOException {
    List<Column> known = result.schema(table).columns();
    Rows rows = edit.apply(Rows.of(result, table));
    List<Column> columns =
        rows.columns().stream()
            .map(
                name ->
                    known.stream()
                        .filter(column -> column.name().equals(name))
                        .findFirst()
                        .orElse(new Column(name, Column.Type.DOUBLE)))
            .toList();
    Part part = new Workspace(result.folder()).write(new Table(table, columns), rows.cells());
    result
        .manifest()
        .tables()
        .put(table, new Manifest.TableEntry(part.rows(), part.contentHash(), List.of(part)));
  }

  private Resimulation corrected(int modelVersion, Correction... more) throws IOException {
    return new Resimulation(
        result,
        Programs.NONE,
        modelVersion,
        Stream.concat(Correction.all().stream(), Stream.of(more)).toList());
  }

  private static List<String> differences(Resimulation again) throws IOException {
    return again
        .compare(0, Objects.requireNonNull(again.sample(12, new Random(1)).get(0)))
        .differences();
  }

  @Test
  void comparesTheTablesAndColumnsThatAResultHas() throws IOException {
    result.manifest().tables().remove("sensors");
    rewrite("burden", rows -> rows.without("insulin_u_per_day"));
    assertThat(differences(new Resimulation(result, Programs.NONE))).isEmpty();

    rewrite("burden", rows -> rows.nudged("bolus_u_per_day"));
    rewrite("subjects", rows -> rows.nudged("total_daily_insulin_u"));
    assertThat(differences(new Resimulation(result, Programs.NONE)))
        .containsExactly(
            "subjects: adult-000001 comes out differently",
            "burden: adult-000001 in meter, repetition 1, comes out differently");
  }

  @Test
  void namesWhatOnlyALaterReleaseWrites() throws IOException {
    rewrite("burden", rows -> rows.withColumn(4, "later_pct", 1.0));
    result.manifest().tables().put("later", result.manifest().tables().get("burden"));
    Resimulation again = new Resimulation(result, Programs.NONE);

    assertThat(differences(again)).isEmpty();
    assertThat(again.leftOut())
        .contains(
            "later_pct in burden, which this release does not write",
            "the table later, which this release does not write");
  }

  @Test
  void leavesOutACorrectedColumnNamesItAndComparesTheRest() throws IOException {
    rewrite("burden", rows -> rows.nudged("bolus_u_per_day"));
    Resimulation again = corrected(NEXT_VERSION, BOLUS);
    assertThat(differences(again)).isEmpty();
    assertThat(again.leftOut())
        .contains(
            "bolus_u_per_day in burden, corrected in model version "
                + NEXT_VERSION
                + ": it was too low");

    rewrite("burden", rows -> rows.nudged("insulin_u_per_day"));
    assertThat(differences(corrected(NEXT_VERSION, BOLUS))).hasSize(1);
    assertThat(
            differences(
                corrected(
                    NEXT_VERSION,
                    new Correction.OfColumns(NEXT_VERSION, "burden", List.of(), "all"))))
        .isEmpty();
  }

  private List<Task> tasks() throws IOException {
    return result.rows(TrialTables.BURDEN).stream().map(Task::of).toList();
  }

  @Test
  void aCorrectionOfRunsExcusesOnlyTheTasksThatItTouchesAndThatDiffer() throws IOException {
    rewrite("burden", rows -> rows.nudged("bolus_u_per_day"));
    Correction ofFirst =
        new Correction.OfRuns(NEXT_VERSION, task -> task.subject().id().endsWith("1"), "first");
    Correction ofOthers =
        new Correction.OfRuns(NEXT_VERSION, task -> !task.subject().id().endsWith("1"), "others");

    assertThat(corrected(NEXT_VERSION, ofOthers, ofFirst).compare(0, tasks()))
        .isEqualTo(new Resimulation.Verdict(List.of(), Map.of(tasks().get(0), ofFirst)));
    assertThat(corrected(NEXT_VERSION, ofOthers).compare(0, tasks()))
        .isEqualTo(
            new Resimulation.Verdict(
                List.of("burden: adult-000001 in meter, repetition 1, comes out differently"),
                Map.of()));

    rewrite("subjects", rows -> rows.nudged("total_daily_insulin_u"));
    assertThat(differences(corrected(NEXT_VERSION, ofFirst)))
        .containsExactly("subjects: adult-000001 comes out differently");
  }

  @Test
  void release2sMatchedPeopleAreReadFromItsSubjectsTable(@TempDir Path folder) throws IOException {
    result = Fixtures.open(Fixtures.copy(Fixtures.RELEASE_2.resolve("result"), folder));
    Resimulation again = new Resimulation(result, Programs.NONE);
    Resimulation.Verdict verdict = again.compare(0, tasks());

    assertThat(verdict.differences()).isEmpty();
    assertThat(verdict.corrected().keySet())
        .filteredOn(task -> task.arm().equals("loop"))
        .hasSize(6);
    assertThat(verdict.corrected().keySet()).noneMatch(task -> task.arm().startsWith("pens"));
    assertThat(again.leftOut()).singleElement().asString().startsWith("the matching");

    String first = tasks().get(0).subject();
    rewrite("subjects", rows -> rows.nudged("food_scale"));
    assertThat(new Resimulation(result, Programs.NONE).compare(0, tasks()).differences())
        .anyMatch(line -> line.contains(first + " in pens,"));

    rewrite("subjects", rows -> rows.where(row -> !row.contains(first)));
    assertThatThrownBy(() -> new Resimulation(result, Programs.NONE).compare(0, tasks()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("and its subjects table does not");
  }

  @Test
  void aCorrectionThatTheResultAlreadyHasExcusesNothing() throws IOException {
    rewrite("burden", rows -> rows.nudged("bolus_u_per_day"));
    assertThat(
            differences(
                corrected(
                    MinuteLoop.MODEL_VERSION,
                    new Correction.OfColumns(1, "burden", List.of(), "old"))))
        .hasSize(1);
  }

  /**
   * The values under defaults differ from today's. Struck from the stored protocol, they stand for
   * another release's defaults; and the snacks, without their column, for a setting that it lacked.
   */
  @Test
  void usesTheDefaultsThatAResultWasStoredWith(@TempDir Path folder) throws IOException {
    result =
        Fixtures.open(
            Cli.trial(
                folder,
                "fitted",
                """
                days: 2
                cohort: {size: 1, baseline-days: 1, baseline: {mean_mgdl: {mean: 170, sd: 20}}}
                defaults:
                  need-drift-log-sd: 0.1234567890123
                  bed-time: "21:00"
                  exercise-sessions-per-week: 7
                  predictive-low-alert: 4 mmol/L
                  controller-settings: {target-mgdl: 140}
                  snacks-per-day: 0
                arms:
                  people:
                    lifestyle: free-living
                    treatment: nonadjunctive-cgm
                    sweep: {controller: [none, closed-loop]}
                  varied:
                    lifestyle: free-living
                    vary: {samples: 4, basal-scale: {from: 0.8, to: 1.2}}
                """));
    result.manifest().protocol().remove("defaults");
    rewrite("arms", rows -> rows.without("snacks_per_day"));

    Resimulation again = new Resimulation(result, Programs.NONE);
    List<Task> tasks = tasks();
    assertThat(tasks).hasSize(15);
    assertThat(again.compare(0, tasks).differences()).isEmpty();
  }

  @Test
  void refusesAnArmsTableThatLacksAnArm() throws IOException {
    rewrite("arms", rows -> rows.where(row -> !row.contains("both")));
    assertThatThrownBy(() -> new Resimulation(result, Programs.NONE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("and its arms table does not");
  }

  @Test
  void refusesALaterModelAndAVersionThatNoCorrectionExplains() {
    for (int modelVersion : List.of(0, NEXT_VERSION + 1)) {
      assertThatThrownBy(() -> corrected(modelVersion, BOLUS))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("and this release has " + modelVersion);
    }
  }
}
