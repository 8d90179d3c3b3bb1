package org.glucotrial.study.replay;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.glucotrial.input.Words;
import org.glucotrial.method.neteffect.DayCutter;
import org.glucotrial.method.neteffect.Segment;
import org.glucotrial.method.recording.Recording;
import org.glucotrial.method.recording.TherapyLog;
import org.glucotrial.method.recording.TherapyLog.Kind;
import org.glucotrial.realdata.cgm.CgmData;
import org.glucotrial.realdata.cgm.FileSummary;
import org.glucotrial.report.NumberText;

/**
 * One real wearer's days, and what was mended in their insulin records.
 *
 * @param hasRateOnEachRow whether basal insulin is logged as often as amounts usually are
 */
record RecordedSubject(
    String name,
    List<DayCutter.Day> days,
    long repeatedBoluses,
    long ratesInThousandths,
    boolean hasRateOnEachRow)
    implements Serializable {
  /**
   * Basal insulin is seldom under a third of the total; an amount per five minutes is a twelfth of
   * the rate.
   */
  private static final double LEAST_BASAL_SHARE = 0.1;

  /** A daily injection of 10 U or more, taken for a rate, comes to over this. */
  private static final double MOST_BASAL_U_PER_DAY = 200;

  /** A pump gives 0.2 to 0.6. A rate per five minutes, taken for one per hour, gives a twelfth. */
  private static final double LEAST_BASAL_U_PER_KG_DAY = 0.08;

  private static final double LEAST_U_PER_KG_DAY = 0.1;
  private static final double MOST_U_PER_KG_DAY = 3;
  private static final String UNITS =
      "say --basal-unit U if its column holds each row's amount, or U/min";

  static RecordedSubject of(CgmData.Wearer wearer, DayCutter.Rules rules) {
    TherapyLog cleaned = wearer.log().cleaned();
    return new RecordedSubject(
        wearer.subject(),
        new DayCutter(Recording.merge(List.copyOf(wearer.bySensor().values())), cleaned, rules)
            .days(),
        (long) wearer.log().of(Kind.BOLUS_U).size() - cleaned.of(Kind.BOLUS_U).size(),
        rules.basalUPerH() == null ? wearer.log().countRatesInThousandths() : 0,
        rules.basalUPerH() == null
            && 2L * cleaned.of(Kind.BASAL_U_PER_H).size()
                > wearer.bySensor().values().stream().mapToLong(Recording::size).sum());
  }

  /** Those of the days that can be replayed. */
  List<Segment> segments() {
    return days.stream().map(DayCutter.Day::segment).filter(Objects::nonNull).toList();
  }

  private double meanU(Function<Segment, double[]> insulin) {
    return segments().stream()
        .mapToDouble(day -> Segment.sumInDay(insulin.apply(day)))
        .average()
        .orElse(Double.NaN);
  }

  /** Why the basal insulin can hardly be in U/h, if it cannot. */
  Optional<String> unitProblem(double weightKg) {
    double basalU = meanU(Segment::basalU);
    return hasRateOnEachRow && basalU > 0 && basalU < LEAST_BASAL_U_PER_KG_DAY * weightKg
        ? Optional.of(
            "%s: read as U/h, basal insulin comes to %s U a day, which is too little for %s kg; %s, or U/h if that is right"
                .formatted(name, NumberText.fixed(basalU, 1), Words.number(weightKg), UNITS))
        : Optional.empty();
  }

  /** What looks wrong, or was read otherwise than it was written. */
  List<String> cautions(double weightKg) {
    double basalU = meanU(Segment::basalU);
    double bolusU = meanU(Segment::bolusU);
    String doubt = FileSummary.DOUBT + name;
    List<String> cautions = new ArrayList<>();
    if (ratesInThousandths > 0) {
      cautions.add(
          name
              + ": "
              + Words.count(ratesInThousandths, "basal rate")
              + " too large for U/h, and whole, are read as mU/h");
    }
    if (basalU < LEAST_BASAL_SHARE * (basalU + bolusU)) {
      cautions.add(
          doubt
              + ": basal insulin is under a tenth of the total"
              + (hasRateOnEachRow ? "; " + UNITS : ""));
    }
    if (basalU > MOST_BASAL_U_PER_DAY) {
      cautions.add(
          doubt
              + ": basal insulin comes to "
              + Math.round(basalU)
              + " U a day; if its column holds injections and not rates, say --basal-unit U");
    }
    long odd =
        segments().stream()
            .mapToDouble(
                day -> (Segment.sumInDay(day.basalU()) + Segment.sumInDay(day.bolusU())) / weightKg)
            .filter(perKg -> perKg < LEAST_U_PER_KG_DAY || perKg > MOST_U_PER_KG_DAY)
            .count();
    if (odd > 0) {
      cautions.add(
          doubt
              + ": on "
              + Words.count(odd, "day")
              + ", insulin is under "
              + LEAST_U_PER_KG_DAY
              + " or over "
              + Words.number(MOST_U_PER_KG_DAY)
              + " U/kg, which is hardly a person's day");
    }
    long withoutBolus =
        segments().stream().filter(day -> Segment.sumInDay(day.bolusU()) == 0).count();
    if (withoutBolus > 0) {
      cautions.add(
          doubt
              + ": there is no bolus on "
              + withoutBolus
              + " of "
              + Words.count(segments().size(), "day")
              + " replayed");
    }
    return cautions;
  }
}
