package org.glucotrial.protocol.question;

import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.glucotrial.device.gap.GapCharacteristic;
import org.glucotrial.device.pump.PumpMetric;
import org.glucotrial.outcome.Metric;
import org.glucotrial.simulation.BurdenMetric;
import org.glucotrial.store.Row;

/**
 * Something that is summarised for each arm and compared between arms.
 *
 * @param name its {@code metric} in the tables
 */
public record Measure(String name, Source source, boolean isCount, boolean higherIsBetter)
    implements Serializable {
  /** Where its values come from. */
  public enum Source {
    /** A column of outcomes. */
    OUTCOME,
    /** A count of events, per year of signal. It is not compared, since the count is. */
    EVENT_RATE,
    /** The sensor's time in range less the true one. */
    SENSOR_ERROR,
    /** A column of burden. */
    BURDEN,
    /** A column of pump. */
    PUMP,
    /** Pooled over an arm's events, not subjects. */
    EVENT_DURATION,
    /** Pooled over an arm's sensors or gaps. */
    GAPS
  }

  public static final String RATE_SUFFIX = "_per_year";
  public static final String EXTREME = "extreme_glucose";
  public static final String INTERRUPTIONS = "interruptions_per_day";
  public static final String RANGE_ERROR = "pct_70_180_error";
  public static final String ABSOLUTE_RANGE_ERROR = "pct_70_180_abs_error";

  private static final double DAYS_PER_YEAR = 365.25;
  private static final Set<Metric> GOOD =
      EnumSet.of(Metric.PCT_70_180, Metric.PCT_70_140, Metric.PCT_ACTIVE, Metric.MIN_MGDL);

  public static final List<Measure> ALL =
      Stream.of(
              Stream.of(Metric.values())
                  .map(
                      metric ->
                          new Measure(
                              metric.column(),
                              Source.OUTCOME,
                              metric.isCount(),
                              GOOD.contains(metric))),
              Stream.of(Metric.EVENTS_BELOW_70, Metric.EVENTS_BELOW_50)
                  .map(
                      metric ->
                          new Measure(
                              metric.column() + RATE_SUFFIX, Source.EVENT_RATE, false, false)),
              Stream.of(RANGE_ERROR, ABSOLUTE_RANGE_ERROR)
                  .map(name -> new Measure(name, Source.SENSOR_ERROR, false, false)),
              Stream.of(BurdenMetric.values())
                  .map(metric -> new Measure(metric.column(), Source.BURDEN, false, false)),
              Stream.of(new Measure(EXTREME, Source.BURDEN, true, false)),
              Stream.of(70, 50)
                  .map(
                      threshold ->
                          new Measure(durationName(threshold), Source.EVENT_DURATION, true, false)),
              Stream.of(GapCharacteristic.values())
                  .map(
                      characteristic ->
                          new Measure(characteristic.label(), Source.GAPS, true, false)),
              Stream.of(PumpMetric.values())
                  .map(metric -> new Measure(metric.column(), Source.PUMP, false, false)))
          .flatMap(measures -> measures)
          .toList();

  public static String durationName(int thresholdMgDl) {
    return "event_below_" + thresholdMgDl + "_duration_min";
  }

  public static Optional<Measure> named(String name) {
    return ALL.stream().filter(measure -> measure.name().equals(name)).findFirst();
  }

  /** Lows, highs and interruptions: what an arm's place on the front is judged by. */
  public static List<Measure> tradeOff() {
    return List.of(
        named(Metric.PCT_BELOW_70.column()).orElseThrow(),
        named(Metric.PCT_ABOVE_180.column()).orElseThrow(),
        named(INTERRUPTIONS).orElseThrow());
  }

  /** Whether it says nothing of an arm without a sensor. */
  public boolean needsSensor() {
    return source == Source.SENSOR_ERROR
        || source == Source.GAPS
        || name.equals(Metric.PCT_ACTIVE.column())
        || name.equals(BurdenMetric.MARD_PCT.column());
  }

  /** Those that have paired differences, and so can have a margin. */
  static List<String> comparedNames() {
    return ALL.stream()
        .filter(
            measure ->
                !measure.isPooled()
                    && measure.source() != Source.EVENT_RATE
                    && measure.hasDirection())
        .map(Measure::name)
        .toList();
  }

  public boolean isPooled() {
    return source == Source.EVENT_DURATION || source == Source.GAPS;
  }

  /** Whether more of it is plainly better or worse; a signed difference is neither. */
  public boolean hasDirection() {
    return !name.equals(RANGE_ERROR) && !name.equals(PumpMetric.EXTRA_BASAL_U_PER_DAY.column());
  }

  /** Its value in a row of the table that it comes from; for outcomes, rates and burden. */
  public double in(Row row) {
    return source != Source.EVENT_RATE
        ? row.number(name)
        : row.number(name.substring(0, name.length() - RATE_SUFFIX.length()))
            * DAYS_PER_YEAR
            / row.number("days");
  }
}
