package org.glucotrial.store;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** A table's name, which is its folder's, and its columns. */
public record Table(String name, List<Column> columns) implements Serializable {
  public Table {
    columns = List.copyOf(columns);
  }

  public static Table named(String name) {
    return new Table(name, List.of());
  }

  public Table text(String... names) {
    return with(Column.Type.TEXT, names);
  }

  public Table ints(String... names) {
    return with(Column.Type.INT, names);
  }

  public Table longs(String... names) {
    return with(Column.Type.LONG, names);
  }

  public Table doubles(String... names) {
    return with(Column.Type.DOUBLE, names);
  }

  public Table doubles(Stream<String> names) {
    return doubles(names.toArray(String[]::new));
  }

  public Table booleans(String... names) {
    return with(Column.Type.BOOLEAN, names);
  }

  /** This table with more columns on the right. */
  public Table with(Column.Type type, String... names) {
    return new Table(
        name,
        Stream.concat(columns.stream(), Stream.of(names).map(column -> new Column(column, type)))
            .toList());
  }

  public List<String> columnNames() {
    return columns.stream().map(Column::name).toList();
  }
}
