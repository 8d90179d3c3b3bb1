package org.glucotrial.accuracystudy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.glucotrial.accuracy.Pair;
import org.glucotrial.accuracy.PairPool;
import org.glucotrial.accuracy.TimeMatching;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Words;
import org.jspecify.annotations.Nullable;

/**
 * A study's pairs, in an order that does not depend on its files'.
 *
 * @param twins readings against those of a second sensor on the same person
 */
public record PairedData(List<Pair> pairs, List<Pair> twins) {
  private static final int FEWEST_PAIRS = 10;
  private static final Comparator<Pair> ORDER =
      Comparator.comparing(Pair::sensor)
          .thenComparingInt(Pair::day)
          .thenComparingDouble(Pair::referenceMgDl)
          .thenComparingDouble(Pair::deviceMgDl);

  /** From a file of pairs, or from a file of readings and one of references. */
  public static PairedData read(
      Location file,
      @Nullable Location references,
      ReadingOptions options,
      Consumer<String> warnings)
      throws IOException {
    StudyTable table =
        new StudyTable(
            file,
            references == null ? List.of(Role.REFERENCE, Role.DEVICE) : List.of(Role.DEVICE),
            options,
            warnings);
    double[] devicesMgDl = table.glucoseMgDl(Role.DEVICE);
    List<String> sensors = table.sensors();
    int[] days = table.days();
    Function<double[], List<Pair>> against =
        othersMgDl ->
            IntStream.range(0, devicesMgDl.length)
                .filter(row -> !Double.isNaN(othersMgDl[row] + devicesMgDl[row]))
                .mapToObj(
                    row -> new Pair(sensors.get(row), days[row], othersMgDl[row], devicesMgDl[row]))
                .sorted(ORDER)
                .toList();
    List<Pair> all =
        against.apply(
            references == null
                ? table.glucoseMgDl(Role.REFERENCE)
                : matchedMgDl(
                    table,
                    devicesMgDl,
                    new StudyTable(references, List.of(Role.REFERENCE), options, warnings),
                    options,
                    warnings));
    List<Pair> kept =
        all.stream()
            .filter(
                pair ->
                    pair.referenceMgDl() >= options.minReferenceMgDl()
                        && pair.referenceMgDl() <= options.maxReferenceMgDl())
            .toList();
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
                      + Words.number(options.maxOffsetMin())
                      + " min"));
    }
    return new PairedData(
        kept, table.has(Role.TWIN) ? against.apply(table.glucoseMgDl(Role.TWIN)) : List.of());
  }

  /** For each reading its reference, or NaN. */
  private static double[] matchedMgDl(
      StudyTable device,
      double[] devicesMgDl,
      StudyTable reference,
      ReadingOptions options,
      Consumer<String> warnings) {
    if (device.has(Role.SENSOR) || reference.has(Role.SENSOR)) {
      device.require(Role.SENSOR);
      reference.require(Role.SENSOR);
    }
    StudyTable.Times readingTimes = device.times();
    StudyTable.Times referenceTimes = reference.times();
    if (readingTimes.scale() != referenceTimes.scale()) {
      throw new BadInputException(
          reference.name(),
          "this file has "
              + referenceTimes.scale().words
              + ", but "
              + device.name()
              + " has "
              + readingTimes.scale().words);
    }
    double[] referencesMgDl = reference.glucoseMgDl(Role.REFERENCE);
    Map<String, TreeMap<Double, Integer>> readingRows =
        rowsByTime(device, readingTimes, devicesMgDl);
    double[] matchedMgDl = new double[devicesMgDl.length];
    Arrays.fill(matchedMgDl, Double.NaN);
    int unmatched = 0;
    for (Map.Entry<String, TreeMap<Double, Integer>> sensor :
        rowsByTime(reference, referenceTimes, referencesMgDl).entrySet()) {
      TreeMap<Double, Integer> readings =
          readingRows.getOrDefault(sensor.getKey(), new TreeMap<>());
      List<Integer> toRows = List.copyOf(readings.values());
      List<Integer> fromRows = List.copyOf(sensor.getValue().values());
      int[] matches =
          TimeMatching.nearest(
              minutes(sensor.getValue()), minutes(readings), options.maxOffsetMin());
      for (int i = 0; i < matches.length; i++) {
        if (matches[i] < 0) {
          unmatched++;
        } else {
          matchedMgDl[toRows.get(matches[i])] = referencesMgDl[fromRows.get(i)];
        }
      }
    }
    if (unmatched > 0) {
      warnings.accept(
          reference.name()
              + ": left out "
              + Words.count(unmatched, "reference")
              + " with no reading to itself within "
              + Words.number(options.maxOffsetMin())
              + " min");
    }
    return matchedMgDl;
  }

  private static double[] minutes(Map<Double, Integer> rows) {
    return rows.keySet().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The rows that have a value, by sensor. A repeated row counts once. */
  private static Map<String, TreeMap<Double, Integer>> rowsByTime(
      StudyTable table, StudyTable.Times times, double[] valuesMgDl) {
    List<String> sensors = table.sensors();
    Map<String, TreeMap<Double, Integer>> rows = new TreeMap<>();
    for (int row = 0; row < valuesMgDl.length; row++) {
      if (!Double.isNaN(valuesMgDl[row])) {
        Integer earlier =
            rows.computeIfAbsent(sensors.get(row), name -> new TreeMap<>())
                .putIfAbsent(times.minutes().get(row), row);
        if (earlier != null && valuesMgDl[earlier] != valuesMgDl[row]) {
          throw table.error(
              row,
              "an earlier row has another value for this sensor and time; keep one, or their mean");
        }
      }
    }
    return rows;
  }

  /** What a reader of the results should know of these data. */
  public List<String> cautions() {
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
