package org.glucotrial.method.lifestylefit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.glucotrial.device.sensor.DexcomG6;
import org.glucotrial.device.sensor.SensorModel;
import org.glucotrial.method.recording.Shape;
import org.glucotrial.method.recording.ShapeMeasure;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.outcome.GlucoseSums;
import org.glucotrial.outcome.Metric;
import org.glucotrial.outcome.Window;
import org.glucotrial.person.behaviour.Treatment;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.TherapyMethod;
import org.glucotrial.person.lifestyle.Lifestyle;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Arm;
import org.glucotrial.simulation.BurdenMetric;
import org.glucotrial.simulation.MinuteLoop;
import org.glucotrial.simulation.Run;
import org.glucotrial.simulation.RunLength;
import org.glucotrial.simulation.RunResult;
import org.glucotrial.simulation.Scenario;
import org.glucotrial.simulation.Trace;
import org.jspecify.annotations.Nullable;

/** Free-living people on a G6, used nonadjunctively for 14 days, as their sensors saw them. */
public final class SimulatedPeople {
  public static final String INSULIN = "insulin_u_per_kg_day";
  public static final String CARBS = "carbs_g_per_day";
  public static final String LOWEST_BG = "lowest_bg_mgdl";
  public static final String HIGHEST_BG = "highest_bg_mgdl";
  public static final String RESCUE = "rescue_carbs_g_per_day";
  public static final String LOWS = "lows_per_day";
  public static final String LOW_MINUTES = "minutes_per_low";
  public static final String REBOUNDS = "pct_of_lows_passing_180_in_2h";
  public static final String CEILING = "pct_at_400";
  public static final String BOLUSES = "boluses_per_day";
  public static final int DAYS = 14;

  private static final int LOW_SAMPLES = 3;
  private static final int REBOUND_SAMPLES = 24;

  /** A multiple of any vector's width, and few enough traces to stay in a cache. */
  private static final int BATCH = 16;

  private final List<Map<String, Double>> people;
  private final Supplier<List<Map<String, Double>>> simulateHalfYears;
  private @Nullable List<Map<String, Double>> halfYears;

  /** Other settings meet the same subjects and the same random numbers. */
  public SimulatedPeople(
      PhysiologyModel physiology, List<Subject> subjects, long seed, Settings given) {
    Arm arm = arm(physiology, given);
    people = simulate(subjects, seed, arm, RunLength.of(DAYS), SimulatedPeople::quantities);
    simulateHalfYears =
        () ->
            simulate(
                subjects,
                seed,
                arm,
                Fortnights.LENGTH,
                (subject, result) -> Fortnights.quantities(result));
  }

  static Arm arm(PhysiologyModel physiology, Settings given) {
    return Arm.of(
            Treatment.NONADJUNCTIVE_CGM,
            TherapyMethod.POPULATION,
            DexcomG6.MODEL,
            Lifestyle.FREE_LIVING.settings(given, false, physiology))
        .withPhysiology(physiology);
  }

  /**
   * On all cores, keeping only what is made of each run. Runs that are not kept by week are traced.
   */
  static <T> List<T> simulate(
      List<Subject> subjects,
      long seed,
      Arm arm,
      RunLength length,
      BiFunction<Subject, RunResult, T> kept) {
    return IntStream.range(0, (subjects.size() + BATCH - 1) / BATCH)
        .parallel()
        .mapToObj(
            batch ->
                subjects.subList(batch * BATCH, Math.min(subjects.size(), (batch + 1) * BATCH)))
        .flatMap(
            own -> {
              List<RunResult> results =
                  MinuteLoop.simulate(
                      own.stream()
                          .map(
                              subject ->
                                  new Run(
                                      new Scenario(seed, subject, 1, length),
                                      arm,
                                      !length.byWeek()))
                          .toList());
              return IntStream.range(0, own.size())
                  .mapToObj(i -> kept.apply(own.get(i), results.get(i)));
            })
        .toList();
  }

  private static Map<String, Double> quantities(Subject subject, RunResult result) {
    Map<String, Double> values = new HashMap<>();
    GlucoseSums cgm = Objects.requireNonNull(result.cgm()).in(Window.ALL);
    for (Metric metric : Metric.values()) {
      values.put(metric.column(), metric.of(cgm));
    }
    Trace trace = Objects.requireNonNull(result.trace());
    double[] readingsMgDl = new double[DAYS * SensorModel.SAMPLES_PER_DAY];
    Arrays.setAll(
        readingsMgDl, sample -> trace.get(Trace.Channel.CGM_MGDL, sample * SensorModel.PERIOD_MIN));
    Shape shape = Shape.of(readingsMgDl, SensorModel.PERIOD_MIN);
    for (ShapeMeasure measure : ShapeMeasure.values()) {
      values.put(measure.column(), shape.get(measure));
    }
    values.put(
        INSULIN, BurdenMetric.INSULIN_U_PER_DAY.of(result.burden(), DAYS) / subject.weightKg());
    values.put(CARBS, BurdenMetric.MEAL_CARBS_G_PER_DAY.of(result.burden(), DAYS));
    values.put(LOWEST_BG, Metric.MIN_MGDL.of(result.bg().in(Window.ALL)));
    values.put(HIGHEST_BG, Metric.MAX_MGDL.of(result.bg().in(Window.ALL)));
    values.put(RESCUE, BurdenMetric.RESCUE_CARBS_G_PER_DAY.of(result.burden(), DAYS));
    values.put(
        BOLUSES,
        IntStream.range(0, trace.minutes())
                .filter(minute -> trace.get(Trace.Channel.BOLUS_U, minute) > 0)
                .count()
            / (double) DAYS);
    values.put(
        CEILING,
        100
            * DoubleStream.of(readingsMgDl)
                .filter(Double::isFinite)
                .map(mgDl -> mgDl >= 400 ? 1 : 0)
                .average()
                .orElse(Double.NaN));

    values.put(LOWS, Metric.CONSENSUS_EVENTS_BELOW_70.of(cgm) / DAYS);
    addLows(readingsMgDl, values);
    return values;
  }

  /**
   * Of the stays under 70 that last 15 min: their length, and how many rebound once they are over.
   */
  private static void addLows(double[] readingsMgDl, Map<String, Double> values) {
    double lows = 0;
    double samples = 0;
    double rebounds = 0;
    for (int end = 0, start = 0; end < readingsMgDl.length; end++) {
      if (!(readingsMgDl[end] < 70)) {
        if (end - start >= LOW_SAMPLES) {
          lows++;
          samples += end - start;
          int to = Math.min(readingsMgDl.length, end + REBOUND_SAMPLES);
          rebounds += Arrays.stream(readingsMgDl, end, to).anyMatch(mgDl -> mgDl > 180) ? 1 : 0;
        }
        start = end + 1;
      }
    }
    values.put(LOW_MINUTES, SensorModel.PERIOD_MIN * samples / lows);
    values.put(REBOUNDS, 100 * rebounds / lows);
  }

  /** Over the people for whom it can be computed. */
  public Distribution get(String quantity) {
    return Distribution.of(values(quantity).filter(Double::isFinite).toArray());
  }

  public long count(String quantity, DoublePredicate chosen) {
    return values(quantity).filter(chosen).count();
  }

  /** Half years take far longer, so they are simulated only if they are asked about. */
  private DoubleStream values(String quantity) {
    List<Map<String, Double>> source = people;
    if (!people.get(0).containsKey(quantity)) {
      halfYears = halfYears == null ? simulateHalfYears.get() : halfYears;
      source = halfYears;
    }
    return source.stream()
        .mapToDouble(person -> Objects.requireNonNull(person.get(quantity), quantity));
  }

  public int size() {
    return people.size();
  }
}
