package org.glucotrial.method.lifestylefit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.outcome.GlucoseSums;
import org.glucotrial.outcome.Metric;
import org.glucotrial.simulation.RunLength;
import org.glucotrial.simulation.RunResult;

/** How one person's time in range wanders from fortnight to fortnight, over half a year. */
final class Fortnights {
  static final String SD = "sd_of_fortnights";
  static final List<Integer> LAGS = List.of(1, 2, 6, 13);

  private static final int COUNT = 14;
  static final RunLength LENGTH = new RunLength(0, COUNT * SimulatedPeople.DAYS, true);

  private Fortnights() {}

  /** The root mean square of the change over so many fortnights. */
  static String change(int lag) {
    return "change_over_" + lag + "_fortnights";
  }

  static Map<String, Double> quantities(RunResult result) {
    List<GlucoseSums> weeks = Objects.requireNonNull(result.cgm()).weeks();
    double[] inRangePct = new double[COUNT];
    Arrays.setAll(
        inRangePct,
        i ->
            (Metric.PCT_70_180.of(weeks.get(2 * i)) + Metric.PCT_70_180.of(weeks.get(2 * i + 1)))
                / 2);
    Map<String, Double> values = new HashMap<>(Map.of(SD, Distribution.of(inRangePct).sd()));
    for (int lag : LAGS) {
      values.put(
          change(lag),
          Math.sqrt(
              IntStream.range(lag, COUNT)
                  .mapToDouble(i -> inRangePct[i] - inRangePct[i - lag])
                  .map(change -> change * change)
                  .average()
                  .orElseThrow()));
    }
    return values;
  }
}
