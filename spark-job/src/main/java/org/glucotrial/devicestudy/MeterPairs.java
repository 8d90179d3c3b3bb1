package org.glucotrial.devicestudy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.glucotrial.devicefit.MeterPair;
import org.glucotrial.devicefit.Reference;
import org.glucotrial.devicefit.Series;
import org.glucotrial.input.Location;
import org.glucotrial.input.Words;
import org.glucotrial.studyfile.Role;
import org.glucotrial.studyfile.StudyFormat;
import org.glucotrial.studyfile.StudyTable;

/** A meter study's usable pairs, from a table of them or from two series. */
public final class MeterPairs {
  private MeterPairs() {}

  public static List<MeterPair> read(Location file, StudyFormat format, Consumer<String> warnings)
      throws IOException {
    StudyTable table = new StudyTable(file, Set.of(Role.REFERENCE, Role.DEVICE), format, warnings);
    double[] referencesMgDl = table.glucoseMgDl(Role.REFERENCE);
    double[] readingsMgDl = table.saturatingReadingsMgDl();
    return usable(
        IntStream.range(0, table.size())
            .mapToObj(row -> new MeterPair(referencesMgDl[row], readingsMgDl[row]))
            .toList(),
        warnings);
  }

  /** Each reading with the smoothed reference of its minute. */
  public static List<MeterPair> match(StudySeries study, Consumer<String> warnings) {
    List<MeterPair> pairs = new ArrayList<>();
    int outliers = 0;
    for (Map.Entry<String, Series> own : study.readings().entrySet()) {
      Reference reference =
          Reference.prepare(study.referencesOf(own.getKey()), Reference.LONGEST_GAP_FOR_METERS_MIN);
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
