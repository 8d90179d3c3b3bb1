package org.glucotrial.study.accuracy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Words;
import org.glucotrial.method.accuracy.GlucoseRates;
import org.glucotrial.method.accuracy.Pair;
import org.glucotrial.method.accuracy.PairPool;
import org.glucotrial.realdata.paired.ColumnRole;
import org.glucotrial.realdata.paired.RowSensors;
import org.glucotrial.realdata.paired.SensorNames;
import org.glucotrial.realdata.paired.StudyOptions;
import org.glucotrial.realdata.paired.StudyTable;
import org.glucotrial.realdata.paired.TimeColumn;
import org.glucotrial.setting.Clock;
import org.jspecify.annotations.Nullable;

/**
 * A study's pairs, in an order that does not depend on its files'.
 *
 * @param twins readings against those of a second sensor on the same person
 * @param offScale the pairs with a Low or a High, as minus or plus infinity
 */
record PairedData(
    List<Pair> pairs, List<Pair> twins, List<Pair> offScale, List<GlucoseRates> rates) {
  private static final int FEWEST_PAIRS = 10;
  private static final Comparator<Pair> ORDER =
      Comparator.comparing(Pair::sensor)
          .thenComparingInt(Pair::day)
          .thenComparingDouble(Pair::referenceMgDl)
          .thenComparingDouble(Pair::deviceMgDl);

  /** From a file of pairs, or from a file of readings and one of references. */
  static PairedData read(
      Location file,
      @Nullable Location references,
      StudyOptions options,
      PairLimits limits,
      Consumer<String> warnings)
      throws IOException {
    Set<ColumnRole> roles = EnumSet.allOf(ColumnRole.class);
    if (references != null) {
      roles.remove(ColumnRole.REFERENCE);
    }
    StudyTable table = new StudyTable(file, roles, options, warnings);
    List<StudyTable> tables = new ArrayList<>(List.of(table));
    if (references != null) {
      tables.add(
          new StudyTable(
              references,
              Set.of(ColumnRole.REFERENCE, ColumnRole.SENSOR, ColumnRole.TIME),
              options,
              warnings));
    }
    double[] devicesMgDl = table.glucoseMgDl(ColumnRole.DEVICE);
    List<RowSensors> names = SensorNames.shortest(tables);
    RowSensors.warnOfLookalikes(names, warnings);
    RowPairs rows = new RowPairs(tables, names, days(table, names.get(0).names()), limits);
    List<GlucoseRates.TimedPair> all = rows.pairs(devicesMgDl, StudyTable::glucoseMgDl, warnings);
    List<GlucoseRates.TimedPair> kept =
        all.stream().filter(timed -> limits.allows(timed.pair().referenceMgDl())).toList();
    if (kept.size() < all.size()) {
      warnings.accept(
          "--min-reference-mgdl and --max-reference-mgdl leave out "
              + Words.count(all.size() - kept.size(), "pair"));
    }
    if (kept.size() < FEWEST_PAIRS) {
      throw new BadInputException(
          file.name(),
          "too few pairs: found "
              + kept.size()
              + ", and an assessment needs at least "
              + FEWEST_PAIRS
              + (kept.size() < all.size()
                  ? " (the limits on the reference left out " + (all.size() - kept.size()) + ")"
                  : "")
              + (references == null
                  ? ""
                  : "; a reference needs a reading of the same sensor within "
                      + Words.number(limits.maxOffsetMin())
                      + " min"));
    }
    return new PairedData(
        kept.stream().map(GlucoseRates.TimedPair::pair).sorted(ORDER).toList(),
        table.has(ColumnRole.TWIN) ? twins(rows, devicesMgDl) : List.of(),
        offScale(rows),
        GlucoseRates.of(
            kept.stream().filter(timed -> !Double.isNaN(timed.deviceMinute())).toList()));
  }

  private static List<Pair> twins(RowPairs rows, double[] devicesMgDl) {
    double[] twinsMgDl = rows.tables().get(0).glucoseMgDl(ColumnRole.TWIN);
    return IntStream.range(0, devicesMgDl.length)
        .filter(row -> !Double.isNaN(twinsMgDl[row] + devicesMgDl[row]))
        .mapToObj(row -> rows.pair(row, twinsMgDl[row], devicesMgDl[row]))
        .sorted(ORDER)
        .toList();
  }

  /** They are paired anew, so that they take no reference from a reading that has a value. */
  private static List<Pair> offScale(RowPairs rows) {
    double[] devicesMgDl = rows.tables().get(0).withOffScaleMgDl(ColumnRole.DEVICE);
    return rows.pairs(devicesMgDl, StudyTable::withOffScaleMgDl, warning -> {}).stream()
        .map(GlucoseRates.TimedPair::pair)
        .filter(
            pair -> Double.isInfinite(pair.deviceMgDl()) || Double.isInfinite(pair.referenceMgDl()))
        .filter(
            pair ->
                rows.limits()
                    .allows(Math.max(0, Math.min(StudyTable.HIGHEST_MGDL, pair.referenceMgDl()))))
        .sorted(ORDER)
        .toList();
  }

  /** Each row's day of wear, or 0. Clock times count from the sensor's first row. */
  private static int[] days(StudyTable table, List<String> sensors) {
    if (table.has(ColumnRole.DAY)) {
      return table.days();
    }
    int[] days = new int[table.size()];
    if (table.has(ColumnRole.TIME)) {
      TimeColumn times = TimeColumn.of(table);
      int[] timed =
          IntStream.range(0, days.length).filter(row -> !Double.isNaN(times.minute(row))).toArray();
      Map<String, Double> starts = new HashMap<>();
      if (times.isDated()) {
        IntStream.of(timed)
            .forEach(row -> starts.merge(sensors.get(row), times.minute(row), Math::min));
      }
      for (int row : timed) {
        double wornMin = times.minute(row) - starts.getOrDefault(sensors.get(row), 0.0);
        days[row] = 1 + (int) (wornMin / Clock.MINUTES_PER_DAY);
      }
    }
    return days;
  }

  /** What a reader of the results should know of these data. */
  List<String> cautions() {
    List<String> cautions = new ArrayList<>();
    if (pairs.get(0).sensor().isEmpty()) {
      cautions.add(
          "there is no sensor column, so pairs are taken as independent; for a CGM that makes"
              + " intervals too narrow");
    }
    List<String> shortfalls = PairPool.of(pairs).coverage().shortfalls();
    if (!shortfalls.isEmpty()) {
      cautions.add("WMARD is not reliable: " + String.join("; ", shortfalls));
    }
    return cautions;
  }
}
