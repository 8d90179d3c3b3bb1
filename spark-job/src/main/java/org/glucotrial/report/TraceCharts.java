package org.glucotrial.report;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.glucotrial.sensor.SensorModel;
import org.glucotrial.setting.Clock;
import org.glucotrial.store.Row;

/**
 * Rows of the traces table as charts on one time axis: glucose, what was measured, food and
 * insulin.
 */
final class TraceCharts {
  private static final List<String> SYMBOLS = List.of("circle", "triangle", "diamond", "rect");

  private TraceCharts() {}

  /** The axis shows so many hours from the first minute. */
  static void add(Document document, Map<String, List<Row>> byArm, int firstMinute, int hours) {
    Chart glucose = panel("True blood glucose", "mg/dL", 230, hours, true);
    Chart measured =
        panel("Sensor readings (lines) and fingersticks (points)", "mg/dL", 230, hours, true);
    Chart carbs = panel("Carbohydrate", "g", 140, hours, false);
    Chart boluses = panel("Boluses", "U", 140, hours, false);
    int index = 0;
    for (Map.Entry<String, List<Row>> arm : byArm.entrySet()) {
      String name = arm.getKey();
      BiFunction<String, Predicate<Row>, List<List<Object>>> points =
          (column, chosen) ->
              arm.getValue().stream()
                  .filter(chosen)
                  .map(
                      row ->
                          Chart.point(
                              (row.number("minute") - firstMinute) / Clock.MINUTES_PER_HOUR,
                              row.number(column)))
                  .toList();
      Predicate<Row> sampled = row -> row.whole("minute") % SensorModel.PERIOD_MIN == 0;
      Object[] line = {
        "color", Chart.COLOURS.get(index), "symbol", "none", "lineStyle", Chart.of("width", 1.5)
      };
      Object[] dots = {
        "color",
        Chart.COLOURS.get(index),
        "symbol",
        SYMBOLS.get(index % SYMBOLS.size()),
        "symbolSize",
        14 - 2 * index
      };
      glucose.add("line", name, points.apply("bg_mgdl", sampled), line);
      measured
          .add("line", name, points.apply("cgm_mgdl", sampled), line)
          .add(
              "scatter",
              name,
              points.apply("fingerstick_mgdl", row -> row.number("fingerstick_mgdl") > 0),
              dots);
      carbs.add("scatter", name, points.apply("carbs_g", row -> row.number("carbs_g") > 0), dots);
      boluses.add("scatter", name, points.apply("bolus_u", row -> row.number("bolus_u") > 0), dots);
      index++;
    }
    document
        .chart(glucose.guides("yAxis", 70, 180).legend())
        .chart(measured.guides("yAxis", 70, 180))
        .chart(carbs)
        .chart(boluses);
  }

  private static Chart panel(
      String caption, String unit, int heightPx, int hours, boolean glucose) {
    return new Chart(caption, Chart.Width.FULL)
        .height(heightPx)
        .fixedFrame()
        .axes(
            Chart.numbers("hour", "min", 0, "max", hours, "interval", Math.max(1, hours / 12)),
            Chart.numbers(unit, "scale", glucose, "splitNumber", glucose ? 5 : 3));
  }
}
