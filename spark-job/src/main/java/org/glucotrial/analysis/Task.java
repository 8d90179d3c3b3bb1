package org.glucotrial.analysis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.glucotrial.store.Row;
import org.glucotrial.store.Table;
import org.jspecify.annotations.Nullable;

/** A subject in an arm, in one repetition (from 1): the first three columns of most tables. */
public record Task(String subject, String arm, int repetition) implements Serializable {
  public static Table table(String name) {
    return Table.named(name).text("subject", "arm").ints("repetition");
  }

  /** A row that starts with this task, and can be added to. */
  public List<@Nullable Object> row(@Nullable Object... more) {
    List<@Nullable Object> row = new ArrayList<>(3 + more.length);
    Collections.addAll(row, subject, arm, repetition);
    Collections.addAll(row, more);
    return row;
  }

  public static Task of(Row row) {
    return of(row.cells());
  }

  /** The task that a row starts with. */
  public static Task of(List<@Nullable Object> row) {
    return new Task(
        String.valueOf(row.get(0)),
        String.valueOf(row.get(1)),
        (Integer) Objects.requireNonNull(row.get(2)));
  }
}
