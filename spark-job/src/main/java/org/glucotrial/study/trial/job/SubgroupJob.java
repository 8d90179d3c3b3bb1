package org.glucotrial.study.trial.job;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.glucotrial.analysis.SubgroupTables;
import org.glucotrial.analysis.Subgroups;
import org.glucotrial.cluster.Cluster;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.protocol.Protocol;
import org.glucotrial.protocol.cohort.CohortColumns;
import org.glucotrial.protocol.cohort.SubjectsTable;
import org.glucotrial.protocol.question.Factor;
import org.glucotrial.store.Column;
import org.glucotrial.store.Part;
import org.glucotrial.store.PartWriter;
import org.glucotrial.store.Parts;
import org.glucotrial.store.Table;
import org.glucotrial.store.Workspace;

/**
 * Sorts a trial's subjects into subgroups, and writes who is in which. The driver gets one value
 * for each subject and factor.
 */
public final class SubgroupJob {
  public static final Table MEMBERS =
      Table.named("subgroup_members").text("subject", "factor", "subgroup");
  public static final Table COHORT_COLUMNS =
      Table.named("cohort_columns").text("subject", "name", "value");

  private static final int SUBJECTS_PER_FILE = 250_000;

  private record Plan(Cohort cohort, List<Subgroups> subgroups, Workspace workspace)
      implements Serializable {}

  private SubgroupJob() {}

  /** Those that the statistics do not write. */
  static List<Table> tables(Protocol protocol) {
    List<Table> tables = new ArrayList<>();
    if (!protocol.cohortColumns().all().isEmpty()) {
      tables.add(COHORT_COLUMNS);
    }
    if (!protocol.factors().isEmpty()) {
      tables.add(MEMBERS);
      if (protocol.choice() != null) {
        tables.add(SubgroupTables.CHOICES);
      }
    }
    return tables;
  }

  /** The parts hold the subjects table, in order. */
  static List<Subgroups> sort(
      Cluster cluster, Protocol protocol, Workspace workspace, List<Part> parts) {
    List<Part> subjects =
        parts.stream().filter(part -> part.table().equals(SubjectsTable.TABLE.name())).toList();
    return protocol.factors().stream()
        .map(factor -> sort(cluster, factor, workspace, subjects))
        .toList();
  }

  private static Subgroups sort(
      Cluster cluster, Factor factor, Workspace workspace, List<Part> subjects) {
    CohortColumns.Own own = factor.own();
    if (own != null) {
      return own.numbers().isEmpty()
          ? Subgroups.ofTexts(factor.name(), own.cells())
          : Subgroups.ofNumbers(
              factor.name(),
              own.numbers().stream().mapToDouble(Double::doubleValue).toArray(),
              factor.cuts());
    }
    String column = factor.column();
    JavaRDD<Part> files =
        cluster
            .context()
            .parallelize(new ArrayList<>(subjects), Math.min(subjects.size(), cluster.cores()));
    if (SubjectsTable.TABLE.columns().contains(new Column(column, Column.Type.TEXT))) {
      return Subgroups.ofTexts(
          factor.name(),
          files.map(part -> texts(workspace, part, column)).collect().stream()
              .flatMap(List::stream)
              .toList());
    }
    return Subgroups.ofNumbers(
        factor.name(),
        files.map(part -> numbers(workspace, part, column)).collect().stream()
            .flatMapToDouble(DoubleStream::of)
            .toArray(),
        factor.cuts());
  }

  private static List<String> texts(Workspace workspace, Part part, String column)
      throws IOException {
    List<String> texts = new ArrayList<>();
    // Each of the few values then travels once.
    Parts.forEachRow(
        workspace.folder(), part, column::equals, row -> texts.add(row.text(column).intern()));
    return texts;
  }

  private static double[] numbers(Workspace workspace, Part part, String column)
      throws IOException {
    DoubleStream.Builder numbers = DoubleStream.builder();
    Parts.forEachRow(
        workspace.folder(), part, column::equals, row -> numbers.add(row.number(column)));
    return numbers.build().toArray();
  }

  static List<Part> write(
      Cluster cluster, Protocol protocol, Workspace workspace, List<Subgroups> subgroups)
      throws IOException {
    List<Part> parts = new ArrayList<>();
    Cohort cohort = protocol.cohort();
    if (!protocol.cohortColumns().all().isEmpty()) {
      try (PartWriter writer = workspace.writer(COHORT_COLUMNS, 0)) {
        for (CohortColumns.Own own : protocol.cohortColumns().all()) {
          for (int subject = 0; subject < cohort.size(); subject++) {
            writer.add(cohort.id(subject), own.name(), own.cells().get(subject));
          }
        }
        parts.add(writer.finish());
      }
    }
    if (!subgroups.isEmpty()) {
      Broadcast<Plan> plan = cluster.context().broadcast(new Plan(cohort, subgroups, workspace));
      int files = (cohort.size() - 1) / SUBJECTS_PER_FILE + 1;
      parts.addAll(
          cluster
              .numbers(files, files)
              .map(number -> writeMembers(plan.value(), number))
              .collect());
    }
    return parts;
  }

  private static Part writeMembers(Plan plan, int number) throws IOException {
    try (PartWriter writer = plan.workspace().writer(MEMBERS, number)) {
      int end = Math.min(plan.cohort().size(), (number + 1) * SUBJECTS_PER_FILE);
      for (int subject = number * SUBJECTS_PER_FILE; subject < end; subject++) {
        for (Subgroups split : plan.subgroups()) {
          writer.add(plan.cohort().id(subject), split.factor(), split.labelOf(subject));
        }
      }
      return writer.finish();
    }
  }
}
