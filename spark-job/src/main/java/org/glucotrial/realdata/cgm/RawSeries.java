package org.glucotrial.realdata.cgm;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.glucotrial.input.time.Timestamps;

/**
 * The rows of one subject and sensor as they were read, packed tight, before unit and dates are
 * known.
 */
final class RawSeries {
  static final int NONE = Integer.MIN_VALUE;

  /** What is kept of a row. */
  enum Field {
    LINE,
    DATE,
    SECOND_OF_DAY,
    OFFSET_S,
    LOCAL_OFFSET_S,
    VALUE_BITS,
    TRANSMITTER,
    TRANSMITTER_S
  }

  private static final int FIELDS = Field.values().length;

  private int[] cells = new int[4 * FIELDS];
  private int size;

  /** Where each spilled stretch begins, and its rows. */
  private final List<long[]> spilled = new ArrayList<>();

  /** The values are in the order of the fields. */
  void add(int... values) {
    if ((size + 1) * FIELDS > cells.length) {
      cells = Arrays.copyOf(cells, (size + size / 2 + 1) * FIELDS);
    }
    System.arraycopy(values, 0, cells, size++ * FIELDS, FIELDS);
  }

  void spillTo(SpillFile spill) throws IOException {
    if (size > 0) {
      spilled.add(new long[] {spill.write(cells, size * FIELDS), size});
      cells = new int[0];
      size = 0;
    }
  }

  long totalRows() {
    return size + spilled.stream().mapToLong(stretch -> stretch[1]).sum();
  }

  /** Brings the spilled rows back. */
  void restore(SpillFile spill) throws IOException {
    cells = Arrays.copyOf(cells, (int) totalRows() * FIELDS);
    for (long[] stretch : spilled) {
      spill.read(stretch[0], cells, size * FIELDS, (int) stretch[1] * FIELDS);
      size += (int) stretch[1];
    }
    spilled.clear();
  }

  int size() {
    return size;
  }

  int get(int row, Field field) {
    return cells[row * FIELDS + field.ordinal()];
  }

  float value(int row) {
    return Float.intBitsToFloat(get(row, Field.VALUE_BITS));
  }

  Timestamps.Stamp stamp(int row) {
    return new Timestamps.Stamp(
        get(row, Field.DATE), get(row, Field.SECOND_OF_DAY), get(row, Field.OFFSET_S));
  }
}
