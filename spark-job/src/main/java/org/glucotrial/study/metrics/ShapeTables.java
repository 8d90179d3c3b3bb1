package org.glucotrial.study.metrics;

import java.util.stream.Stream;
import org.glucotrial.method.recording.QuarterHours;
import org.glucotrial.method.recording.Shape;
import org.glucotrial.method.recording.ShapeMeasure;
import org.glucotrial.store.Table;

/** The tables of how glucose moves, and which of their records are long enough to rely on. */
final class ShapeTables {
  static final Table REAL = withMeasures(Table.named("shape").text("subject"));
  static final Table VIRTUAL = withMeasures(Table.named("virtual_shape").text("subject", "arm"));

  /** The days that the report draws. A real subject has a null arm. */
  static final Table DAYS =
      Table.named("example_days")
          .text("subject", "arm")
          .ints("day", "minute_of_day")
          .doubles("cgm_mgdl");

  /** The 70% of 14 days that Battelino et al. 2023 ask of a record. */
  static final double FEWEST_DAYS_USED = 70.0 * QuarterHours.DAYS / 100;

  /** Our own choice: scattered gaps can leave many readings, yet hardly a whole day. */
  static final int FEWEST_WHOLE_DAYS = QuarterHours.DAYS / 2;

  private ShapeTables() {}

  private static Table withMeasures(Table keys) {
    return keys.doubles(Stream.of(ShapeMeasure.values()).map(ShapeMeasure::column))
        .doubles("days_used")
        .ints("whole_days")
        .booleans("sufficient");
  }

  static boolean isSufficient(Shape shape) {
    return shape.daysUsed() >= FEWEST_DAYS_USED && shape.wholeDays() >= FEWEST_WHOLE_DAYS;
  }
}
