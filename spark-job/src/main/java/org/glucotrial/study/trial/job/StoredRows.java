package org.glucotrial.study.trial.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.glucotrial.analysis.Task;
import org.glucotrial.protocol.Protocol;
import org.glucotrial.protocol.cohort.SubjectsTable;
import org.glucotrial.store.Part;
import org.glucotrial.store.Parts;
import org.glucotrial.store.Result;
import org.glucotrial.store.RowSink;
import org.glucotrial.store.Table;
import org.jspecify.annotations.Nullable;

/**
 * A trial's stored rows, to be set beside new ones. Only the tables and columns that the result has
 * are compared, less any that have been corrected since.
 */
final class StoredRows {
  private final Result result;
  private final Map<Table, List<String>> comparedColumns = new LinkedHashMap<>();
  private final List<String> leftOut = new ArrayList<>();

  /** The corrections are those made since the result. */
  StoredRows(Result result, Protocol protocol, List<Correction.OfColumns> corrections)
      throws IOException {
    this.result = result;
    corrections.stream()
        .filter(correction -> result.has(correction.table()))
        .forEach(
            fix ->
                leftOut.add(
                    (fix.columns().isEmpty()
                            ? "the table "
                            : String.join(", ", fix.columns()) + " in ")
                        + fix.table()
                        + ", "
                        + fix.describe()));
    for (Table table : TrialTables.byChunk(protocol)) {
      if (result.has(table.name())) {
        List<String> columns = new ArrayList<>();
        for (String column : result.schema(table.name()).columnNames()) {
          if (!table.columnNames().contains(column)) {
            leftOut.add(column + " in " + table.name() + ", which this release does not write");
          } else if (corrections.stream().noneMatch(fix -> fix.changes(table.name(), column))) {
            columns.add(column);
          }
        }
        if (!columns.isEmpty()) {
          comparedColumns.put(table, columns);
        }
      }
    }
    Set<String> known =
        TrialTables.all(protocol).stream().map(Table::name).collect(Collectors.toSet());
    result.manifest().tables().keySet().stream()
        .filter(table -> !known.contains(table))
        .forEach(
            table -> leftOut.add("the table " + table + ", which this release does not write"));
  }

  List<String> leftOut() {
    return List.copyOf(leftOut);
  }

  /**
   * Rows of one table that differ in any bit.
   *
   * @param task null for a subject's own row
   */
  record Difference(@Nullable Task task, String text) {}

  /** Starts to compare some tasks of one chunk. */
  Comparison compare(int chunk, List<Task> tasks) {
    return new Comparison(chunk, tasks);
  }

  /** Takes the new rows, and then says how they differ. */
  final class Comparison {
    private final int chunk;
    private final List<Task> tasks;

    /** By table, and then by whose they are. */
    private final Map<String, Map<String, List<List<@Nullable Object>>>> again = new HashMap<>();

    private Comparison(int chunk, List<Task> tasks) {
      this.chunk = chunk;
      this.tasks = tasks;
    }

    RowSink sink(Table table) {
      return cells -> {
        List<@Nullable Object> row = RowSink.normalise(table, cells);
        String owner =
            table.equals(SubjectsTable.TABLE) ? String.valueOf(row.get(0)) : name(Task.of(row));
        again
            .computeIfAbsent(table.name(), name -> new HashMap<>())
            .computeIfAbsent(owner, key -> new ArrayList<>())
            .add(row);
      };
    }

    List<Difference> differences() throws IOException {
      Map<String, Task> byName =
          tasks.stream().collect(Collectors.toMap(StoredRows::name, task -> task));
      List<Difference> differences = new ArrayList<>();
      for (Map.Entry<Table, List<String>> compared : comparedColumns.entrySet()) {
        Table table = compared.getKey();
        List<String> columns = compared.getValue();
        List<Integer> positions = columns.stream().map(table.columnNames()::indexOf).toList();
        Map<String, List<List<@Nullable Object>>> rows = again.getOrDefault(table.name(), Map.of());
        stored(table, columns)
            .forEach(
                (owner, stored) -> {
                  if (!stored.equals(
                      rows.getOrDefault(owner, List.of()).stream()
                          .map(row -> select(positions, row::get))
                          .toList())) {
                    differences.add(
                        new Difference(
                            byName.get(owner),
                            table.name() + ": " + owner + " comes out differently"));
                  }
                });
      }
      return differences;
    }

    private Map<String, List<List<@Nullable Object>>> stored(Table table, List<String> columns)
        throws IOException {
      boolean bySubject = table.equals(SubjectsTable.TABLE);
      Map<String, List<List<@Nullable Object>>> rows = new LinkedHashMap<>();
      tasks.forEach(task -> rows.put(bySubject ? task.subject() : name(task), new ArrayList<>()));
      List<Part> upToChunk =
          result.parts(table.name()).stream().filter(part -> part.number() <= chunk).toList();
      // A subject's row lies with its first repetition, which may be in the part before.
      List<Part> parts =
          bySubject
              ? upToChunk.subList(Math.max(0, upToChunk.size() - 2), upToChunk.size())
              : upToChunk.stream().filter(part -> part.number() == chunk).toList();
      for (Part part : parts) {
        Parts.forEachRow(
            result.folder(),
            part,
            row -> {
              List<List<@Nullable Object>> own =
                  rows.get(bySubject ? row.text("subject") : name(Task.of(row)));
              if (own != null) {
                own.add(select(columns, row::get));
              }
            });
      }
      return rows;
    }
  }

  private static String name(Task task) {
    return task.subject() + " in " + task.arm() + ", repetition " + task.repetition() + ",";
  }

  private static <K> List<@Nullable Object> select(
      List<K> columns, Function<K, @Nullable Object> cell) {
    List<@Nullable Object> selected = new ArrayList<>();
    columns.forEach(column -> selected.add(cell.apply(column)));
    return selected;
  }
}
