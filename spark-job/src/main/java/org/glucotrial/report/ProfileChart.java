package org.glucotrial.report;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.glucotrial.setting.Clock;
import org.glucotrial.store.Row;

/** An ambulatory glucose profile: the median through the day, within two bands. */
public final class ProfileChart {
  private ProfileChart() {}

  /**
   * From the rows of one subject or arm in the table profile. The top of the axis is in the unit
   * that is shown.
   */
  public static Chart of(
      String caption, Chart.Width width, List<Row> rows, GlucoseText glucose, double top) {
    ToDoubleBiFunction<Row, String> level = (row, column) -> glucose.value(row.number(column));
    Chart chart =
        new Chart(caption, width)
            .height(width == Chart.Width.FULL ? 320 : 220)
            .axes(
                Chart.categories(
                    "",
                    rows.stream().map(row -> Clock.format(row.whole("minute_of_day"))).toList(),
                    "boundaryGap",
                    false,
                    "axisLabel",
                    Chart.of("interval", rows.size() / (width == Chart.Width.FULL ? 8 : 4) - 1)),
                Chart.numbers(glucose.symbol(), "min", 0, "max", top));
    for (List<String> band :
        List.of(List.of("p5_mgdl", "p95_mgdl"), List.of("q1_mgdl", "q3_mgdl"))) {
      ToDoubleFunction<Row> low = row -> level.applyAsDouble(row, band.get(0));
      Object[] unseen = {
        "stack", band.get(0), "symbol", "none", "lineStyle", Chart.of("opacity", 0), "silent", true
      };
      chart
          .add("line", "", Chart.values(rows, low), unseen)
          .add(
              "line",
              "",
              Chart.values(
                  rows, row -> level.applyAsDouble(row, band.get(1)) - low.applyAsDouble(row)),
              Stream.concat(
                      Stream.of(unseen),
                      Stream.of(
                          "areaStyle", Chart.of("color", Chart.COLOURS.get(0), "opacity", 0.22)))
                  .toArray());
    }
    return chart
        .add(
            "line",
            "median",
            Chart.values(rows, row -> level.applyAsDouble(row, "median_mgdl")),
            "symbol",
            "none",
            "color",
            "#08415f")
        .guides("yAxis", glucose.value(70), glucose.value(180));
  }
}
