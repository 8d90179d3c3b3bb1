package org.glucotrial.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.glucotrial.cluster.Cluster;
import org.glucotrial.program.Programs;
import org.glucotrial.protocol.Protocol;
import org.glucotrial.protocol.arm.ArmKeys;
import org.glucotrial.simulation.MinuteLoop;
import org.glucotrial.store.OutputFolder;
import org.glucotrial.store.Part;
import org.glucotrial.store.Result;
import org.glucotrial.study.trial.job.ArmsTable;
import org.glucotrial.study.trial.job.Correction;
import org.glucotrial.study.trial.job.Resimulation;
import org.glucotrial.study.trial.job.TrialJob;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Released trials keep their numbers. To change one on purpose, add a correction. */
class GoldenTest {
  @TempDir static Path folder;
  private static Path adults;
  private static Path children;
  private static Golden golden;

  @BeforeAll
  static void runOnce() throws IOException {
    adults = folder.resolve("adults");
    Cli.ok(
        "run",
        Fixtures.FORMAT_1.resolve("protocol.yaml"),
        "--out",
        adults,
        "--set",
        "days=12",
        "--set",
        "cohort.size=20",
        "--set",
        "traces=1",
        "--set",
        "defaults={controller: none, snacks-per-day: 0, compression-low-scale: 0}");
    children = folder.resolve("children");
    // So many partitions part some subjects' repetitions.
    Cli.ok(
        "run",
        Fixtures.ALL.resolve("golden-model-1-children.yaml"),
        "--out",
        children,
        "--partitions",
        4);
    golden = Golden.named("golden-model-1");
  }

  private static Rows rows(String table) throws IOException {
    return Rows.of(Fixtures.open(adults), table);
  }

  private static List<String> differences(String table, Rows rows, Correction... more) {
    List<Correction> corrections = new ArrayList<>(Correction.all());
    corrections.addAll(List.of(more));
    return golden.differences(table, rows, corrections);
  }

  @Test
  void adultsOnEveryTreatmentKeepTheirBits() throws IOException {
    assertThat(golden.differences(adults)).isEmpty();
  }

  @Test
  void childrenWithControllersAndMishapsKeepTheirBits() throws IOException {
    assertThat(Golden.named("golden-model-1-children").differences(children)).isEmpty();
  }

  /**
   * The first results of releases 1 and 2 have corrected rows among their statistics. The hashes
   * above hold the rest of the one, and verify that of the other.
   */
  static List<Path> storedTrials() throws IOException {
    return Fixtures.ofEachRelease("result").stream()
        .filter(result -> !result.startsWith(Fixtures.FORMAT_1))
        .filter(result -> !result.startsWith(Fixtures.RELEASE_2))
        .toList();
  }

  /** This holds the statistics too, which verify does not compute again. */
  @ParameterizedTest
  @MethodSource("storedTrials")
  void aStoredTrialRunWithItsOwnSettingsKeepsItsBits(Path path, @TempDir Path out)
      throws IOException {
    Result stored = Fixtures.open(path);
    Protocol protocol = new Resimulation(stored, Programs.NONE).protocol();
    try (Cluster cluster = Cluster.start("golden");
        OutputFolder again =
            OutputFolder.check(
                Fixtures.location(out.resolve("again")), OutputFolder.Mode.NEW, List.of())) {
      List<Part> parts =
          new TrialJob(protocol, 2, MinuteLoop.MAX_BATCH)
              .run(cluster, again.claim(List.of()), new PrintWriter(new StringWriter()));
      assertThat(
              Golden.of(stored)
                  .differences(
                      again.publish(stored.manifest().provenance(), cluster.sparkVersion(), parts),
                      Correction.since(stored.manifest().modelVersion(), Correction.all())))
          .isEmpty();
    }
  }

  @Test
  void verifyFindsASubjectWhoseRowIsInAnEarlierChunk() throws IOException {
    assertThat(
            new Duck(children)
                .number(
                    "select count(distinct (subject, filename)) from read_parquet('"
                        + children
                        + "/burden/*.parquet', filename = true)"))
        .isGreaterThan(6);
    assertThat(Cli.ok("verify", children, "--sample", 60).out()).contains("60 of 60 tasks");
  }

  @Test
  void theSchemaDoesNotDependOnTheProtocol() throws IOException {
    Result plain = Fixtures.open(adults);
    Result full = Fixtures.open(children);
    assertThat(plain.manifest().tables().keySet()).isEqualTo(full.manifest().tables().keySet());
    for (String table : plain.manifest().tables().keySet()) {
      assertThat(full.schema(table).columns())
          .filteredOn(column -> !column.name().startsWith("controller_settings_"))
          .isEqualTo(plain.schema(table).columns());
    }
    assertThat(plain.schema(ArmsTable.NAME).columnNames())
        .containsAll(ArmKeys.NUMERIC.keySet().stream().map(ArmsTable::column).toList());
    for (String unused : List.of("pump", "mishaps")) {
      assertThat(adults.resolve(unused).toFile().list()).hasSize(1);
      assertThat(new Duck(adults).number("select count(subject) from @" + unused)).isZero();
    }
  }

  @Test
  void newColumnsAndNewMetricsAreNoDifference() throws IOException {
    assertThat(differences("burden", rows("burden").withColumn(0, "a", 1).withColumn(5, "b", "x")))
        .isEmpty();
    for (String table : List.of("summary", "comparisons")) {
      assertThat(
              differences(
                  table,
                  rows(table)
                      .withRow("metric", "new")
                      .withRow("window", "new")
                      .withColumn(2, "a", 1.0)))
          .isEmpty();
    }
  }

  @Test
  void oneChangedBitIsADifference() throws IOException {
    assertThat(differences("burden", rows("burden").nudged("bolus_u_per_day")))
        .containsExactly("burden has changed in [bolus_u_per_day]");
    assertThat(differences("summary", rows("summary").nudged("mean")))
        .containsExactly("summary has changed in [mean]");
  }

  @Test
  void soIsAnOldTableColumnOrRowThatGoes() throws IOException {
    assertThat(golden.differences(Fixtures.FORMAT_1.resolve("result"))).contains("traces is gone");
    assertThat(differences("burden", rows("burden").without("mard_pct")))
        .containsExactly("burden has lost [mard_pct]");
    assertThat(differences("summary", rows("summary").where(row -> !row.contains("gri"))))
        .hasSize(1);
    assertThat(differences("burden", rows("burden").where(row -> !row.contains("adult-000020"))))
        .hasSize(1);
    assertThat(differences("summary", rows("summary").withRow("arm", "stranger"))).hasSize(1);
  }

  @Test
  void aCorrectionExcusesItsOwnColumnsAlone() throws IOException {
    Correction bolus = new Correction.OfColumns(2, "burden", List.of("bolus_u_per_day"), "a test");
    Rows corrected = rows("burden").nudged("bolus_u_per_day");
    assertThat(differences("burden", corrected, bolus)).isEmpty();
    assertThat(differences("burden", corrected.nudged("insulin_u_per_day"), bolus))
        .containsExactly("burden has changed in [insulin_u_per_day]");
  }
}
