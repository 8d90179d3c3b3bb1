package org.glucotrial.report;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.glucotrial.outcome.Metric;
import org.glucotrial.setting.Clock;

/** The five outcomes of Vettoretti 2017, section 4.2, in its units. */
public enum ThesisOutcome {
  IN_RANGE(Metric.PCT_70_180, "70-180", "in 70-180", true),
  BELOW_70(Metric.PCT_BELOW_70, "<70", "under 70", false),
  BELOW_50(Metric.PCT_BELOW_50, "<50", "under 50", false),
  ABOVE_180(Metric.PCT_ABOVE_180, ">180", "over 180", true),
  ABOVE_250(Metric.PCT_ABOVE_250, ">250", "over 250", true);

  static final String HOURS = "h/day";
  static final String MINUTES = "min/day";

  public static final List<ThesisOutcome> ALL = List.of(values());
  public static final List<ThesisOutcome> MAIN = List.of(IN_RANGE, BELOW_70, ABOVE_180);

  public static final Set<String> METRICS =
      ALL.stream().map(headline -> headline.metric).collect(Collectors.toUnmodifiableSet());

  public final String metric;
  public final String phrase;
  public final String unit;
  public final String title;

  /** From percent of the time to the unit. */
  public final double scale;

  public final int decimals;

  ThesisOutcome(Metric metric, String range, String phrase, boolean inHours) {
    this.metric = metric.column();
    this.phrase = phrase;
    unit = inHours ? ThesisOutcome.HOURS : ThesisOutcome.MINUTES;
    title = range + " " + unit;
    scale = (inHours ? Clock.HOURS_PER_DAY : Clock.MINUTES_PER_DAY) / 100.0;
    decimals = inHours ? 2 : 1;
  }
}
