package org.glucotrial.realdata.paired;

import java.util.Map;
import java.util.TreeMap;
import org.glucotrial.input.table.GlucoseUnit;
import org.glucotrial.input.time.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a study's files. They must tell the rest by themselves.
 *
 * @param columns the names that flags give; "none" for a column to ignore
 */
public record StudyOptions(
    Map<ColumnRole, String> columns, @Nullable GlucoseUnit unit, @Nullable DateOrder dateOrder) {
  /** With the name that a flag gives a column, if it gives one. */
  public StudyOptions with(ColumnRole role, @Nullable String name) {
    Map<ColumnRole, String> named = new TreeMap<>(columns);
    named.compute(role, (key, before) -> name == null ? before : name);
    return new StudyOptions(named, unit, dateOrder);
  }
}
