package org.glucotrial.devicestudy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.glucotrial.devicefit.MeterPair;
import org.glucotrial.devicefit.Reference;
import org.glucotrial.devicefit.Series;
import org.glucotrial.input.Location;
import org.glucotrial.input.TableFile;
import org.glucotrial.input.Words;

/** Reads a meter study's pairs, or makes them from two series. */
public final class MeterPairs {
  private MeterPairs() {}

  public static List<MeterPair> read(Location file, StudyFormat format, Consumer<String> warnings)
      throws IOException {
    List<String> names =
        Stream.concat(format.deviceNames().stream(), format.referenceNames().stream())
            .flatMap(List::stream)
            .toList();
    TableFile table =
        TableFile.open(
            file,
            key -> GlucoseColumn.isNamed(key, names),
            "the columns reference_mgdl and device_mgdl",
            warnings);
    int referenceColumn = GlucoseColumn.find(table, format.referenceNames(), "--reference-column");
    int deviceColumn = GlucoseColumn.find(table, format.deviceNames(), "--device-column");
    if (referenceColumn == deviceColumn) {
      throw table.error(
          table.header(),
          "there is one column of glucose; pairs need two, or give the references with"
              + " --reference");
    }
    GlucoseColumn references = new GlucoseColumn(table, referenceColumn, format.unit(), warnings);
    GlucoseColumn readings = new GlucoseColumn(table, deviceColumn, format.unit(), warnings);
    List<MeterPair> pairs = new ArrayList<>();
    table.forEachRow(
        line ->
            pairs.add(new MeterPair(references.referenceMgDl(line), readings.readingMgDl(line))));
    return usable(pairs, warnings);
  }

  /** Each reading with the smoothed reference of its minute. */
  public static List<MeterPair> match(
      SeriesFile device, SeriesFile references, Consumer<String> warnings) {
    references.requireMatch(device, warnings);
    List<MeterPair> pairs = new ArrayList<>();
    int outliers = 0;
    for (Map.Entry<String, Series> own : device.bySensor().entrySet()) {
      Reference reference =
          Reference.prepare(references.of(own.getKey()), Reference.LONGEST_GAP_FOR_METERS_MIN);
      outliers += reference.outliers();
      own.getValue()
          .points()
          .forEach(
              point -> pairs.add(new MeterPair(reference.mgDlAt(point.minute()), point.mgDl())));
    }
    warnOfLoss(outliers, "reference outlier", warnings);
    warnOfLoss(
        pairs.stream().filter(pair -> !(pair.referenceMgDl() > 0)).count(),
        "unpaired reading",
        warnings);
    return usable(pairs, warnings);
  }

  private static List<MeterPair> usable(List<MeterPair> pairs, Consumer<String> warnings) {
    List<MeterPair> whole =
        pairs.stream()
            .filter(pair -> pair.referenceMgDl() > 0 && !Double.isNaN(pair.meterMgDl()))
            .toList();
    warnOfLoss(
        whole.stream().filter(MeterPair::isSaturated).count(), "saturated reading", warnings);
    return whole.stream().filter(pair -> !pair.isSaturated()).toList();
  }

  private static void warnOfLoss(long count, String noun, Consumer<String> warnings) {
    if (count > 0) {
      warnings.accept("left out " + Words.count(count, noun));
    }
  }
}
