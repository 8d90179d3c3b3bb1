package org.glucotrial.study.trial.job;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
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
import org.glucotrial.store.Row;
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

  /** What one part of the subjects table has in the factors' columns, by column. */
  private record Cells(Map<String, List<String>> texts, Map<String, double[]> numbers)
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
    Set<String> columns =
        protocol.factors().stream()
            .filter(factor -> factor.own() == null)
            .map(Factor::column)
            .collect(Collectors.toSet());
    List<Cells> read =
        columns.isEmpty()
            ? List.of()
            : cluster
                .spread(Parts.of(SubjectsTable.TABLE, parts), cluster.cores())
                .map(part -> read(workspace, part, columns))
                .collect();
    return protocol.factors().stream().map(factor -> sort(factor, read)).toList();
  }

  private static Subgroups sort(Factor factor, List<Cells> read) {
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
    if (isText(column)) {
      Stream<List<String>> texts = read.stream().map(cells -> cells.texts().get(column));
      return Subgroups.ofTexts(factor.name(), texts.flatMap(List::stream).toList());
    }
    Stream<double[]> numbers = read.stream().map(cells -> cells.numbers().get(column));
    return Subgroups.ofNumbers(
        factor.name(), numbers.flatMapToDouble(DoubleStream::of).toArray(), factor.cuts());
  }

  private static boolean isText(String column) {
    return SubjectsTable.TABLE.columns().contains(new Column(column, Column.Type.TEXT));
  }

  private static Cells read(Workspace workspace, Part part, Set<String> columns)
      throws IOException {
    List<Row> rows = new ArrayList<>();
    Parts.forEachRow(workspace.folder(), part, columns::contains, row -> rows.add(row.copy()));
    Cells cells = new Cells(new HashMap<>(), new HashMap<>());
    for (String column : columns) {
      if (isText(column)) {
        // Each of the few values then travels once.
        cells.texts().put(column, rows.stream().map(row -> row.text(column).intern()).toList());
      } else {
        cells.numbers().put(column, rows.stream().mapToDouble(row -> row.number(column)).toArray());
      }
    }
    return cells;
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
