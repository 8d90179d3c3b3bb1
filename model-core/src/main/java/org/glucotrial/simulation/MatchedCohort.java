package org.glucotrial.simulation;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.device.pump.ControllerFailure;
import org.glucotrial.outcome.SignalOutcomes;
import org.glucotrial.outcome.Window;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.CohortSetting;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.TherapyMethod;
import org.glucotrial.person.cohort.Traits;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.setting.Clock;

/**
 * A cohort whose subjects are each moved towards better or poorer control, until a run-in under one
 * arm gives the baseline that was drawn for them.
 */
public record MatchedCohort(Cohort base, Baseline baseline, Arm arm) implements Cohort {
  /** Trials count repetitions from 1, so no trial has these days. */
  private static final int RUN_IN_REPETITION = 0;

  /** The first search, in steps towards poorer control. The second lies between two of these. */
  private static final double[] COARSE_STEPS = {-18, -9, -4, 0, 4, 8, 14, 24};

  private static final int FINE_STEPS = 8;

  private record Attempt(Traits traits, double reached) {}

  @Override
  public List<Subject> subjects(List<Integer> indices, List<BodyModel> laterBodies) {
    List<BodyModel> bodies =
        Stream.concat(
                laterBodies.stream(),
                PhysiologyModel.laterBodies(List.of(arm.physiology())).stream())
            .distinct()
            .toList();
    return base.subjects(indices, bodies).stream().map(this::matched).toList();
  }

  private Subject matched(Subject subject) {
    double target = baseline.target(design().seed(), subject.id());
    ToDoubleFunction<Attempt> miss = attempt -> Math.abs(attempt.reached() - target);
    List<Attempt> coarse = runIn(subject, COARSE_STEPS);

    // Time in range rises and then falls with the dose, so the crossing nearest to the drawn
    // subject is taken.
    int nearest = coarse.indexOf(Collections.min(coarse, Comparator.comparingDouble(miss)));
    Optional<Integer> crossing =
        IntStream.range(0, coarse.size() - 1)
            .filter(
                i ->
                    (coarse.get(i).reached() - target) * (coarse.get(i + 1).reached() - target)
                        <= 0)
            .boxed()
            .min(Comparator.comparingDouble(i -> Math.abs(COARSE_STEPS[i] + COARSE_STEPS[i + 1])));
    int from = crossing.orElse(Math.max(0, nearest - 1));
    int to = crossing.map(i -> i + 1).orElse(Math.min(coarse.size() - 1, nearest + 1));
    double[] fine = new double[FINE_STEPS];
    Arrays.setAll(
        fine,
        i ->
            COARSE_STEPS[from]
                + (COARSE_STEPS[to] - COARSE_STEPS[from]) * (i + 1) / (FINE_STEPS + 1));

    Attempt best =
        Stream.concat(coarse.subList(from, to + 1).stream(), runIn(subject, fine).stream())
            .min(Comparator.comparingDouble(miss))
            .orElseThrow();
    return subject.with(best.traits(), new Subject.RunIn(target, best.reached()));
  }

  /** How many minutes are simulated to match one subject. */
  public int runInMinutes() {
    return (COARSE_STEPS.length + FINE_STEPS)
        * design().settings().whole(CohortSetting.BASELINE_DAYS)
        * Clock.MINUTES_PER_DAY;
  }

  private List<Attempt> runIn(Subject subject, double[] steps) {
    int days = design().settings().whole(CohortSetting.BASELINE_DAYS);
    Scenario shared = new Scenario(design().seed(), subject, RUN_IN_REPETITION, days);
    List<Run> runs =
        DoubleStream.of(steps)
            .mapToObj(
                step -> new Run(new Scenario(shared, moved(subject.traits(), step)), arm, false))
            .toList();
    List<RunResult> results;
    try {
      results = MinuteLoop.simulate(runs);
    } catch (ControllerFailure failure) {
      throw failure.in(subject.id(), "the run-in", 1);
    }
    return IntStream.range(0, steps.length)
        .mapToObj(
            i -> new Attempt(runs.get(i).scenario().subject().traits(), outcome(results.get(i))))
        .toList();
  }

  /** By sensor, as papers have it, if there are readings. */
  private double outcome(RunResult result) {
    SignalOutcomes cgm = result.cgm();
    return baseline
        .metric()
        .of((cgm != null && cgm.in(Window.ALL).samples() > 0 ? cgm : result.bg()).in(Window.ALL));
  }

  private static Traits moved(Traits own, double steps) {
    return steps > 0 ? own.poorer(steps) : own.better(-steps);
  }

  @Override
  public int size() {
    return base.size();
  }

  @Override
  public CohortDesign design() {
    return base.design();
  }

  @Override
  public String id(int index) {
    return base.id(index);
  }

  @Override
  public OptionalInt indexOf(String id) {
    return base.indexOf(id);
  }

  @Override
  public TherapyMethod standardTherapy() {
    return base.standardTherapy();
  }
}
