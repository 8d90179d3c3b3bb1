package org.glucotrial.study.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.glucotrial.input.BadInputException;
import org.glucotrial.method.accuracy.GlucoseRates;
import org.glucotrial.method.accuracy.Pair;
import org.glucotrial.realdata.paired.ColumnRole;
import org.glucotrial.realdata.paired.RowSensors;
import org.glucotrial.realdata.paired.StudyTable;
import org.glucotrial.realdata.paired.TimeColumn;
import org.glucotrial.realdata.paired.TimedRows;
import org.glucotrial.setting.Clock;

/** Each reading of a study beside its reference, which is on its row or the nearest in time. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record RowPairs(List<StudyTable> tables, List<RowSensors> names, int[] days, PairLimits limits) {
  /** Gives a column's values, with NaN for those that are to make no pair. */
  interface Values {
    double[] mgDl(StudyTable table, ColumnRole role);
  }

  /** In the order of the readings. Their minutes are NaN if the study has no times. */
  List<GlucoseRates.TimedPair> pairs(
      double[] devicesMgDl, Values values, Consumer<String> warnings) {
    StudyTable table = tables.get(0);
    StudyTable laboratory = tables.get(tables.size() - 1);
    double[] referencesMgDl = values.mgDl(laboratory, ColumnRole.REFERENCE);
    int[] matched = IntStream.range(0, devicesMgDl.length).toArray();
    IntToDoubleFunction deviceMinute;
    IntToDoubleFunction referenceMinute;
    if (tables.size() > 1) {
      TimedRows readings = new TimedRows(table, names.get(0), devicesMgDl);
      TimedRows references = new TimedRows(laboratory, names.get(1), referencesMgDl);
      matched = readings.matchedRows(references, limits.maxOffsetMin(), warnings);
      deviceMinute = readings::minute;
      referenceMinute = references::minute;
    } else {
      deviceMinute = ownMinutes(table);
      referenceMinute = deviceMinute;
    }

    List<GlucoseRates.TimedPair> pairs = new ArrayList<>();
    for (int row = 0; row < matched.length; row++) {
      int other = matched[row];
      if (other >= 0 && !Double.isNaN(devicesMgDl[row]) && !Double.isNaN(referencesMgDl[other])) {
        pairs.add(
            new GlucoseRates.TimedPair(
                pair(row, referencesMgDl[other], devicesMgDl[row]),
                deviceMinute.applyAsDouble(row),
                referenceMinute.applyAsDouble(other)));
      }
    }
    return pairs;
  }

  Pair pair(int row, double referenceMgDl, double deviceMgDl) {
    return new Pair(names.get(0).names().get(row), days[row], referenceMgDl, deviceMgDl);
  }

  /** Beside a column of days, times may be of any kind; the rates then go unchecked. */
  private static IntToDoubleFunction ownMinutes(StudyTable table) {
    try {
      if (table.has(ColumnRole.TIME)) {
        TimeColumn times = TimeColumn.of(table);
        int[] days =
            times.isDated() || !table.has(ColumnRole.DAY) ? new int[table.size()] : table.days();
        // Minutes may count from each day's start. If they do not, this only parts the days.
        return row -> times.minute(row) + (double) days[row] * Clock.MINUTES_PER_DAY;
      }
    } catch (BadInputException e) {
      return row -> Double.NaN;
    }
    return row -> Double.NaN;
  }
}
