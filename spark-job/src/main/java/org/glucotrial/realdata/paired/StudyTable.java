package org.glucotrial.realdata.paired;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.GlucoseCells;
import org.glucotrial.input.table.Line;
import org.glucotrial.input.table.TableFile;
import org.glucotrial.input.table.TableNumbers;

/** One of a study's files. Each column is checked when it is asked for, and has a value a row. */
public final class StudyTable {
  /** No reading or reference is higher. */
  public static final double HIGHEST_MGDL = 2000;

  static final int MAX_DAY = 1000;
  private static final int MAX_ROWS = 5_000_000;

  final StudyColumns columns;
  final TableFile file;
  final StudyOptions options;
  final List<Line> lines;
  final TableNumbers numbers;
  private final Consumer<String> warnings;
  private final List<Integer> glucoseColumns;

  /** Only the given roles are looked for. Of those, the reference and the device must be there. */
  public StudyTable(
      Location location, Set<ColumnRole> roles, StudyOptions options, Consumer<String> warnings)
      throws IOException {
    this.options = options;
    this.warnings = warnings;
    columns =
        new StudyColumns(location.requireReadable(Integer.MAX_VALUE), roles, options, warnings);
    file = columns.table;
    lines = SummaryRows.removedFrom(rows(file), columns, warnings);
    if (lines.isEmpty()) {
      throw file.columns().error("there are no rows below the header");
    }
    glucoseColumns =
        Stream.of(ColumnRole.REFERENCE, ColumnRole.DEVICE, ColumnRole.TWIN)
            .map(columns::of)
            .filter(column -> column >= 0)
            .toList();
    List<Integer> numeric = new ArrayList<>(glucoseColumns);
    numeric.add(columns.of(ColumnRole.TIME));
    numbers = TableNumbers.of(file, numeric);
  }

  private static List<Line> rows(TableFile file) throws IOException {
    List<Line> lines = new ArrayList<>();
    file.forEachRow(
        line -> {
          if (lines.size() == MAX_ROWS) {
            throw file.error(line, "the limit is " + Words.count(MAX_ROWS, "row"));
          }
          // Cells repeat so much that sharing them saves most of the memory.
          lines.add(new Line(line.number(), line.cells().stream().map(String::intern).toList()));
        });
    return lines;
  }

  public String name() {
    return file.location().name();
  }

  public int size() {
    return lines.size();
  }

  public boolean has(ColumnRole role) {
    return columns.of(role) >= 0;
  }

  public void require(ColumnRole role) {
    columns.require(role);
  }

  BadInputException error(int row, String problem) {
    return file.error(lines.get(row), problem);
  }

  /** Such a row is never used, so it needs no name, time or day either. */
  boolean lacksGlucose(Line line) {
    return !glucoseColumns.isEmpty()
        && glucoseColumns.stream().map(line::cell).allMatch(GlucoseCells::isMissingOrUnit);
  }

  /** NaN where a value is missing or off the scale, which is warned of. */
  public double[] glucoseMgDl(ColumnRole role) {
    return valuesMgDl(
        role, mgDl -> Double.isInfinite(mgDl) ? Double.NaN : mgDl, "missing or off the scale");
  }

  /** With Low and High as minus and plus infinity, and without a warning. NaN where missing. */
  public double[] withOffScaleMgDl(ColumnRole role) {
    return new GlucoseColumn(this, role).mgDl(warning -> {});
  }

  /** The device's, with Low and High as values beyond any device's range. NaN where missing. */
  public double[] saturatingReadingsMgDl() {
    return valuesMgDl(
        ColumnRole.DEVICE, mgDl -> Math.max(0, Math.min(HIGHEST_MGDL, mgDl)), "missing");
  }

  private double[] valuesMgDl(ColumnRole role, DoubleUnaryOperator offScale, String why) {
    double[] valuesMgDl =
        DoubleStream.of(new GlucoseColumn(this, role).mgDl(warnings)).map(offScale).toArray();
    int[] lost = IntStream.range(0, size()).filter(row -> Double.isNaN(valuesMgDl[row])).toArray();
    if (lost.length > 0) {
      warnings.accept(
          name()
              + ": "
              + file.header().cell(columns.of(role))
              + " is "
              + why
              + " in "
              + Words.count(lost.length, "row")
              + ", first on line "
              + lines.get(lost[0]).number()
              + "; no pair is made of such a row");
    }
    return valuesMgDl;
  }

  /** The column of days of wear, from 1. */
  public int[] days() {
    require(ColumnRole.DAY);
    int column = columns.of(ColumnRole.DAY);
    return lines.stream()
        .mapToInt(line -> lacksGlucose(line) ? 0 : numbers.whole(line, column, 1, MAX_DAY))
        .toArray();
  }
}
