package org.glucotrial.method.lifestylefit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.glucotrial.device.sensor.DexcomG6;
import org.glucotrial.device.sensor.SensorModel;
import org.glucotrial.method.recording.Shape;
import org.glucotrial.method.recording.ShapeMeasure;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.outcome.Metric;
import org.glucotrial.outcome.Window;
import org.glucotrial.person.behaviour.Treatment;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.TherapyMethod;
import org.glucotrial.person.lifestyle.Lifestyle;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Arm;
import org.glucotrial.simulation.BurdenMetric;
import org.glucotrial.simulation.MinuteLoop;
import org.glucotrial.simulation.Run;
import org.glucotrial.simulation.RunResult;
import org.glucotrial.simulation.Scenario;
import org.glucotrial.simulation.Trace;

/** Free-living people on a G6, used nonadjunctively for 14 days, as their sensors saw them. */
public final class SimulatedPeople {
  public static final String INSULIN = "insulin_u_per_kg_day";
  public static final String CARBS = "carbs_g_per_day";
  public static final String LOWEST_BG = "lowest_bg_mgdl";
  public static final int DAYS = 14;

  /** A multiple of any vector's width, and few enough traces to stay in a cache. */
  private static final int BATCH = 16;

  private final List<Map<String, Double>> people;

  /** Other settings meet the same subjects and the same random numbers. */
  public SimulatedPeople(List<Subject> subjects, long seed, Settings given) {
    people = simulate(subjects, seed, arm(given), DAYS, SimulatedPeople::quantities);
  }

  static Arm arm(Settings given) {
    return Arm.of(
        Treatment.NONADJUNCTIVE_CGM,
        TherapyMethod.POPULATION,
        DexcomG6.MODEL,
        Lifestyle.FREE_LIVING.settings(given, false));
  }

  /** Traces each subject, on all cores, and keeps only what is made of each run. */
  static <T> List<T> simulate(
      List<Subject> subjects,
      long seed,
      Arm arm,
      int days,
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
                          .map(subject -> new Run(new Scenario(seed, subject, 1, days), arm, true))
                          .toList());
              return IntStream.range(0, own.size())
                  .mapToObj(i -> kept.apply(own.get(i), results.get(i)));
            })
        .toList();
  }

  private static Map<String, Double> quantities(Subject subject, RunResult result) {
    Map<String, Double> values = new HashMap<>();
    for (Metric metric : Metric.values()) {
      values.put(metric.column(), metric.of(Objects.requireNonNull(result.cgm()).in(Window.ALL)));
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
    return values;
  }

  /** Over the people for whom it can be computed. */
  public Distribution get(String quantity) {
    return Distribution.of(values(quantity).filter(Double::isFinite).toArray());
  }

  public long countBelow(String quantity, double limit) {
    return values(quantity).filter(value -> value < limit).count();
  }

  private DoubleStream values(String quantity) {
    return people.stream()
        .mapToDouble(person -> Objects.requireNonNull(person.get(quantity), quantity));
  }

  public int size() {
    return people.size();
  }
}
