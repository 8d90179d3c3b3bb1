package org.glucotrial.method.lifestylefit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.exercise.ExerciseSlot;
import org.glucotrial.person.physiology.ExerciseSetting;
import org.glucotrial.setting.Clock;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Arm;
import org.glucotrial.simulation.RunLength;
import org.glucotrial.simulation.Trace;
import org.glucotrial.simulation.Trace.Channel;

/**
 * Published studies of exercise, each imitated by free-living people who exercise from 16:00 at 60%
 * of VO2max. The young are adolescents, and take no snack, as in a clinic.
 */
public final class ExerciseStudies {
  /** A published figure beside ours. */
  public record Figure(String study, String what, double published, double simulated) {}

  public static final List<RealPeople.Unknown> UNKNOWNS =
      List.of(
          new RealPeople.Unknown(ExerciseSetting.EXERCISE_UPTAKE_GAIN, 1, 1),
          new RealPeople.Unknown(ExerciseSetting.YOUTH_EXERCISE_GAIN_SCALE, 2, 1));

  private static final String T1DEXI = "T1DEXI (Riddell et al. 2023)";
  private static final String YOUTHS = "120 youths";
  private static final String DIRECNET = "DirecNet 2006";
  private static final String NIGHT = "Tsalikian et al. 2005";
  private static final Target ADULT_FALL = Target.mean("fall", -18, 39, 497);
  private static final Target YOUTH_FALL = Target.mean("fall", -76, 55, 120);
  private static final int START = Clock.minuteOfDay(16, 0);
  private static final int NIGHT_FROM = Clock.minuteOfDay(22, 0);
  private static final int NIGHT_TO = Clock.MINUTES_PER_DAY + Clock.minuteOfDay(6, 0);
  private static final int DAYS = 2;

  private final PhysiologyModel physiology;
  private final List<Subject> adults;
  private final List<Subject> youths;
  private final long seed;

  public ExerciseStudies(
      PhysiologyModel physiology, List<Subject> adults, List<Subject> youths, long seed) {
    this.physiology = physiology;
    this.adults = adults;
    this.youths = youths;
    this.seed = seed;
  }

  /** Of the two mean falls, in their standard errors. */
  public double[] misses(Settings given) {
    return new double[] {
      (change(live(adults, given, bout(0, 30)), 30).mean() - ADULT_FALL.value())
          / ADULT_FALL.standardError(),
      (change(live(youths, inClinic(given), bout(0, 60)), 60).mean() - YOUTH_FALL.value())
          / YOUTH_FALL.standardError()
    };
  }

  /** The first two are the falls that are fitted. */
  public List<Figure> figures(Settings given) {
    ExerciseSlot[] fourBouts = {bout(0, 15), bout(20, 15), bout(40, 15), bout(60, 15)};
    List<double[]> active = live(adults, given, bout(0, 30));
    List<double[]> hour = live(youths, inClinic(given), bout(0, 60));
    List<double[]> basalOn = live(youths, inClinic(given), fourBouts);
    List<double[]> basalOff =
        live(
            youths,
            inClinic(given)
                .with(ExerciseSetting.EXERCISE_BASAL_SCALE, 0)
                .with(ExerciseSetting.EXERCISE_TRAIL_MIN, 45),
            fourBouts);
    List<double[]> resting = live(youths, given);
    ToDoubleFunction<double[]> nextDay =
        bgMgDl ->
            100
                * Arrays.stream(bgMgDl, START, START + Clock.MINUTES_PER_DAY)
                    .map(g -> g >= 70 && g <= 180 ? 1 : 0)
                    .average()
                    .orElseThrow();
    ToDoubleFunction<double[]> night =
        bgMgDl -> Arrays.stream(bgMgDl, NIGHT_FROM, NIGHT_TO + 1).average().orElseThrow();
    return List.of(
        new Figure(
            T1DEXI,
            "Change in 30 min, mg/dL (fitted)",
            ADULT_FALL.value(),
            change(active, 30).mean()),
        new Figure(
            YOUTHS,
            "Change in 60 min, mg/dL (fitted)",
            YOUTH_FALL.value(),
            change(hour, 60).mean()),
        new Figure(T1DEXI, "SD of that change", 39, change(active, 30).sd()),
        new Figure(
            T1DEXI,
            "Gain in time in range over the next day, points",
            6,
            over(active, nextDay).mean() - over(live(adults, given), nextDay).mean()),
        new Figure(
            YOUTHS, "Glucose at the start, mg/dL", 178, over(hour, bgMgDl -> bgMgDl[START]).mean()),
        new Figure(YOUTHS, "SD of the change", 55, change(hour, 60).sd()),
        new Figure(YOUTHS, "Reach 70 mg/dL, %", 44, lowPct(hour, START, START + 60, 70)),
        new Figure(
            DIRECNET, "Reach 70 with basal on, %", 43, lowPct(basalOn, START, START + 75, 70)),
        new Figure(
            DIRECNET, "Reach 70 with basal off, %", 16, lowPct(basalOff, START, START + 75, 70)),
        new Figure(
            NIGHT,
            "Change in the night's mean, mg/dL",
            131 - 154,
            over(basalOn, night).mean() - over(resting, night).mean()),
        new Figure(
            NIGHT,
            "Reach 60 at night after exercise, %",
            48,
            lowPct(basalOn, NIGHT_FROM, NIGHT_TO, 60)),
        new Figure(
            NIGHT,
            "Reach 60 at night after rest, %",
            28,
            lowPct(resting, NIGHT_FROM, NIGHT_TO, 60)));
  }

  private static Settings inClinic(Settings given) {
    return given.with(ExerciseSetting.EXERCISE_SNACK_G, 0);
  }

  private static ExerciseSlot bout(int afterMin, int durationMin) {
    return new ExerciseSlot(START + afterMin, START + afterMin, durationMin, 60, 1);
  }

  private List<double[]> live(List<Subject> subjects, Settings given, ExerciseSlot... exercise) {
    Arm arm = SimulatedPeople.arm(physiology, given).withExercise(List.of(exercise));
    return SimulatedPeople.simulate(
        subjects,
        seed,
        arm,
        RunLength.of(DAYS),
        (subject, result) -> bg(Objects.requireNonNull(result.trace())));
  }

  private static Distribution over(List<double[]> traces, ToDoubleFunction<double[]> value) {
    return Distribution.of(traces.stream().mapToDouble(value).toArray());
  }

  private static Distribution change(List<double[]> traces, int minutes) {
    return over(traces, bgMgDl -> bgMgDl[START + minutes] - bgMgDl[START]);
  }

  private static double lowPct(List<double[]> traces, int from, int to, double levelMgDl) {
    return over(
            traces,
            bgMgDl -> Arrays.stream(bgMgDl, from, to + 1).anyMatch(g -> g <= levelMgDl) ? 100 : 0)
        .mean();
  }

  private static double[] bg(Trace trace) {
    return IntStream.range(0, trace.minutes())
        .mapToDouble(minute -> trace.get(Channel.BG_MGDL, minute))
        .toArray();
  }
}
