package org.glucotrial.report;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.glucotrial.outcome.Metric;

/** Stacked bars of the time in the five consensus ranges. */
public final class RangeBars {
  private static final List<String> RANGES = List.of("<54", "54-69", "70-180", "181-250", ">250");
  private static final List<String> RANGES_MMOL =
      List.of("<3.0", "3.0-3.8", "3.9-10.0", "10.1-13.9", ">13.9");
  private static final List<String> COLOURS =
      List.of("#7d1a1a", "#d94a3d", "#3d9a6a", "#f0c24b", "#e08a1e");

  /** A narrower bar has no room for its figure. */
  private static final double LEAST_LABELLED_PCT = 5;

  private RangeBars() {}

  /** A row for each key, under its label. The last function gives a key's value of a metric. */
  public static Chart of(
      String caption,
      List<String> keys,
      UnaryOperator<String> label,
      ToDoubleBiFunction<String, Metric> percent,
      GlucoseText glucose) {
    Chart chart =
        new Chart(caption, Chart.Width.FULL)
            .rows(
                keys.stream().map(label).toList(),
                Chart.numbers("% of the time", "min", 0, "max", 100))
            .height(70 + 28 * keys.size());
    List<double[]> shares = keys.stream().map(key -> shares(key, percent)).toList();
    for (int i = 0; i < RANGES.size(); i++) {
      int range = i;
      chart.add(
          "bar",
          (glucose.isMmol() ? RANGES_MMOL : RANGES).get(range) + " " + glucose.symbol(),
          shares.stream().map(own -> bar(own[range])).toList(),
          "stack",
          "all",
          "color",
          COLOURS.get(range));
    }
    return chart.legend();
  }

  private static double[] shares(String key, ToDoubleBiFunction<String, Metric> percent) {
    double below54 = percent.applyAsDouble(key, Metric.PCT_BELOW_54);
    double above250 = percent.applyAsDouble(key, Metric.PCT_ABOVE_250);
    return new double[] {
      below54,
      percent.applyAsDouble(key, Metric.PCT_BELOW_70) - below54,
      percent.applyAsDouble(key, Metric.PCT_70_180),
      percent.applyAsDouble(key, Metric.PCT_ABOVE_180) - above250,
      above250
    };
  }

  private static Map<String, Object> bar(double pct) {
    return Chart.of(
        "value",
        Chart.value(pct),
        "label",
        Chart.of(
            "show",
            pct >= LEAST_LABELLED_PCT,
            "formatter",
            NumberText.fixed(pct, 1),
            "fontSize",
            11));
  }
}
