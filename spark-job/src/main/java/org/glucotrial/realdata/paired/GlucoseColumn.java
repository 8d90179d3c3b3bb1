package org.glucotrial.realdata.paired;

import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.GlucoseCells;
import org.glucotrial.input.table.GlucoseUnit;
import org.glucotrial.input.table.Header;
import org.glucotrial.input.table.Line;
import org.glucotrial.input.table.UnitEvidence;
import org.glucotrial.numeric.stats.Distribution;

/** A column of readings or references, in whichever unit it is written. */
final class GlucoseColumn {

  private final StudyTable table;
  private final int column;

  GlucoseColumn(StudyTable table, ColumnRole role) {
    table.require(role);
    this.table = table;
    column = table.columns.of(role);
  }

  /** NaN where a value is missing; minus and plus infinity for Low and High. */
  double[] mgDl(Consumer<String> warnings) {
    double[] values = table.lines.stream().mapToDouble(this::value).toArray();
    double median = Distribution.of(DoubleStream.of(values).filter(Double::isFinite)).median();
    if (Double.isNaN(median)) {
      throw expected(table.lines.get(0), "glucose, but the column holds no numbers");
    }
    // Unrounded: whole mg/dL would add an error of their own to every difference.
    double factor = unit(median, warnings) == GlucoseUnit.MMOL_L ? GlucoseUnit.MGDL_PER_MMOL : 1;
    for (int row = 0; row < values.length; row++) {
      if (Double.isFinite(values[row])) {
        values[row] *= factor;
        if (values[row] < 1 || values[row] > StudyTable.HIGHEST_MGDL) {
          throw expected(
              table.lines.get(row),
              "glucose from 1 to " + Words.number(StudyTable.HIGHEST_MGDL) + " mg/dL");
        }
      }
    }
    return values;
  }

  private double value(Line line) {
    String cell = line.cell(column);
    if (GlucoseCells.isMissingOrUnit(cell)) {
      return Double.NaN;
    }
    double offScale = GlucoseCells.offScale(cell);
    if (!Double.isNaN(offScale)) {
      return offScale;
    }
    double value = table.numbers.parse(line, column);
    if (!(value > 0 && Double.isFinite(value))) {
      throw expected(line, "glucose above zero, or an empty cell where there is none");
    }
    return value;
  }

  private GlucoseUnit unit(double median, Consumer<String> warnings) {
    GlucoseUnit given = table.options.unit();
    if (given != null) {
      return given;
    }
    GlucoseUnit seen = UnitEvidence.ofStudyMedian(median);
    GlucoseUnit other = seen == GlucoseUnit.MMOL_L ? GlucoseUnit.MG_DL : GlucoseUnit.MMOL_L;
    Header header = table.file.columns();
    if (other.isMentionedIn(header.line().cell(column))) {
      throw header.error(
          "the column "
              + header.quoted(column)
              + " has a median of "
              + Words.number(median)
              + ", which looks like "
              + seen.symbol()
              + "; give --unit mg/dL or --unit mmol/L");
    }
    if (seen == GlucoseUnit.MMOL_L && header.unit(column).isEmpty()) {
      warnings.accept(table.name() + ": " + header.quoted(column) + " is taken to be in mmol/L");
    }
    return seen;
  }

  private BadInputException expected(Line line, String what) {
    return table.file.expected(line, column, what);
  }
}
