package org.glucotrial.study.devices;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.glucotrial.input.Location;
import org.glucotrial.input.Words;
import org.glucotrial.method.devicefit.GlucoseSeries;
import org.glucotrial.method.devicefit.MeterPair;
import org.glucotrial.method.devicefit.SmoothedReference;
import org.glucotrial.realdata.paired.ColumnRole;
import org.glucotrial.realdata.paired.StudyOptions;
import org.glucotrial.realdata.paired.StudyTable;

/** A meter study's usable pairs, from a table of them or from two series. */
final class MeterPairs {
  private MeterPairs() {}

  static List<MeterPair> read(Location file, StudyOptions options, Consumer<String> warnings)
      throws IOException {
    StudyTable table =
        new StudyTable(file, Set.of(ColumnRole.REFERENCE, ColumnRole.DEVICE), options, warnings);
    double[] referencesMgDl = table.glucoseMgDl(ColumnRole.REFERENCE);
    double[] readingsMgDl = table.saturatingReadingsMgDl();
    return usable(
        IntStream.range(0, table.size())
            .mapToObj(row -> new MeterPair(referencesMgDl[row], readingsMgDl[row]))
            .toList(),
        warnings);
  }

  /** Each reading with the smoothed reference of its minute. */
  static List<MeterPair> match(StudySeries study, Consumer<String> warnings) {
    List<MeterPair> pairs = new ArrayList<>();
    int outliers = 0;
    for (Map.Entry<String, GlucoseSeries> own : study.readings().entrySet()) {
      SmoothedReference reference =
          SmoothedReference.prepare(
              study.referencesOf(own.getKey()), SmoothedReference.LONGEST_GAP_FOR_METERS_MIN);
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
