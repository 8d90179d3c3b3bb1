package org.glucotrial.cgm;

import java.io.IOException;
import org.glucotrial.input.Line;
import org.glucotrial.input.TableFile;
import org.jspecify.annotations.Nullable;

/** A column of timestamps in any of the forms that CGM files have, for tables of other kinds. */
public final class DatedColumn {
  private final TableFile table;
  private final int column;
  private final Timestamps timestamps = new Timestamps(false);
  private final long[] days;

  /** Without an order, the dates must tell theirs. */
  public DatedColumn(TableFile table, int column, @Nullable DateOrder order) throws IOException {
    this.table = table;
    this.column = column;
    table.forEachRow(line -> timestamps.parse(line.cell(column)));
    days = timestamps.days(order == null ? timestamps.order(table.location().name()) : order);
  }

  /** Minutes from 1970; in UTC if the time has an offset. */
  public double minute(Line line) {
    Timestamps.Stamp stamp = timestamps.parse(line.cell(column));
    if (stamp == null || days[stamp.date()] == Timestamps.NO_DAY) {
      throw table.expected(line, column, "a date and time, such as 2024-03-01 08:15");
    }
    return stamp.epochMinute(days[stamp.date()]);
  }
}
