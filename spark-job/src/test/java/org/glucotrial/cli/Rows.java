package org.glucotrial.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.glucotrial.store.Result;
import org.glucotrial.store.Row;
import org.jspecify.annotations.Nullable;

/** A table in memory, with the edits that another release might make to it. */
public record Rows(List<String> columns, List<List<@Nullable Object>> cells) {
  public static Rows of(Result result, String table) throws IOException {
    return new Rows(
        result.schema(table).columnNames(),
        result.rows(table, row -> true).stream().map(Row::cells).toList());
  }

  public Rows select(List<String> chosen) {
    List<Integer> positions = chosen.stream().map(columns::indexOf).toList();
    return edited(
        chosen,
        row -> {
          List<@Nullable Object> whole = new ArrayList<>(row);
          row.clear();
          positions.forEach(position -> row.add(whole.get(position)));
        });
  }

  public Rows without(String column) {
    return select(columns.stream().filter(name -> !name.equals(column)).toList());
  }

  public Rows withColumn(int position, String name, Object value) {
    List<String> more = new ArrayList<>(columns);
    more.add(position, name);
    return edited(more, row -> row.add(position, value));
  }

  /** With the least possible change to a number in the first row. */
  public Rows nudged(String column) {
    Rows copy = edited(columns, row -> {});
    List<@Nullable Object> first = copy.cells.get(0);
    int position = columns.indexOf(column);
    first.set(position, Math.nextUp((Double) Objects.requireNonNull(first.get(position))));
    return copy;
  }

  /** With the first row once more, under another label. */
  Rows withRow(String column, String label) {
    List<@Nullable Object> row = new ArrayList<>(cells.get(0));
    row.set(columns.indexOf(column), label);
    List<List<@Nullable Object>> more = new ArrayList<>(cells);
    more.add(row);
    return new Rows(columns, more);
  }

  public Rows where(Predicate<List<@Nullable Object>> kept) {
    return new Rows(columns, cells.stream().filter(kept).toList());
  }

  private Rows edited(List<String> names, Consumer<List<@Nullable Object>> edit) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    cells.forEach(row -> rows.add(new ArrayList<>(row)));
    rows.forEach(edit);
    return new Rows(names, rows);
  }
}
