package org.glucotrial.report;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.glucotrial.outcome.Metric;
import org.glucotrial.setting.Clock;
import org.glucotrial.store.Row;

/** The five outcomes of Vettoretti 2017, section 4.2, in its units. */
enum Headline {
  IN_RANGE(Metric.PCT_70_180, "70-180", "in 70-180", true),
  BELOW_70(Metric.PCT_BELOW_70, "<70", "under 70", false),
  BELOW_50(Metric.PCT_BELOW_50, "<50", "under 50", false),
  ABOVE_180(Metric.PCT_ABOVE_180, ">180", "over 180", true),
  ABOVE_250(Metric.PCT_ABOVE_250, ">250", "over 250", true);

  static final String HOURS = "h/day";
  static final String MINUTES = "min/day";

  static final List<Headline> ALL = List.of(values());
  static final List<Headline> MAIN = List.of(IN_RANGE, BELOW_70, ABOVE_180);

  static final Set<String> METRICS =
      ALL.stream().map(headline -> headline.metric).collect(Collectors.toUnmodifiableSet());

  final String metric;
  final String phrase;
  final String unit;
  final String title;

  /** From percent of the time to the unit. */
  final double scale;

  final int decimals;

  Headline(Metric metric, String range, String phrase, boolean inHours) {
    this.metric = metric.column();
    this.phrase = phrase;
    unit = inHours ? Headline.HOURS : Headline.MINUTES;
    title = range + " " + unit;
    scale = (inHours ? Clock.HOURS_PER_DAY : Clock.MINUTES_PER_DAY) / 100.0;
    decimals = inHours ? 2 : 1;
  }

  double of(Row row, String column) {
    return scale * row.number(column);
  }
}
