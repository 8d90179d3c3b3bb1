package org.glucotrial.benchmark;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.glucotrial.device.algorithm.ClosedLoop;
import org.glucotrial.device.pump.ControllerChoice;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.TitratedBody;
import org.glucotrial.person.lifestyle.Lifestyle;
import org.glucotrial.person.physiology.BodyBatch;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.BodyStart;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.uva.UvaEquations;
import org.glucotrial.setting.Clock;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Arm;
import org.glucotrial.simulation.ImposedHabits;
import org.glucotrial.simulation.MinuteLoop;
import org.glucotrial.simulation.RunResult;
import org.glucotrial.simulation.Trials;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The cost of a subject-minute on one core. */
@State(Scope.Thread)
public class LoopBenchmark {
  private static final int DAYS = 14;
  private static final int MINUTES = DAYS * Clock.MINUTES_PER_DAY;
  private static final int SUBJECTS = 64;
  private static final int SWEEP_ARMS = 50;
  private static final int SWEEP_SUBJECTS = 32;

  private final List<Subject> subjects = Trials.subjects(Population.ADULT, SUBJECTS);

  private final Arm oneArm = Trials.g6WithGaps(ImposedHabits.NONE, Settings.STANDARD);
  private final List<Arm> sweep = sweep(Settings.STANDARD);
  private final List<Arm> freeLivingSweep =
      sweep(Lifestyle.FREE_LIVING.settings(Settings.STANDARD, false, PhysiologyModel.UVA_VARIABLE));

  private static List<Arm> sweep(Settings settings) {
    return IntStream.range(0, SWEEP_ARMS)
        .mapToObj(
            i ->
                new ImposedHabits(
                    ImposedHabits.Awareness.POPULATION,
                    60.0 + 5 * (i % 5),
                    180.0 + 4 * (i - i % 5),
                    null))
        .map(habits -> Trials.g6WithGaps(habits, settings))
        .toList();
  }

  /** Physiology, sensor, gaps, behaviour and outcomes, with nothing shared between lanes. */
  @Benchmark
  @OperationsPerInvocation(SUBJECTS * MINUTES)
  public List<RunResult> wholeLoop() {
    return Trials.simulate(subjects, oneArm, DAYS, false);
  }

  @Benchmark
  @OperationsPerInvocation(SUBJECTS * MINUTES)
  public List<RunResult> wholeLoopWithoutVectorApi() {
    return wholeLoop();
  }

  @Benchmark
  @OperationsPerInvocation(SUBJECTS * MINUTES)
  public List<RunResult> wholeLoopWithController() {
    return Trials.simulate(
        subjects,
        oneArm.withController(ControllerChoice.of(new ClosedLoop(), Map.of())),
        DAYS,
        false);
  }

  @Benchmark
  @OperationsPerInvocation(SWEEP_SUBJECTS * SWEEP_ARMS * MINUTES)
  public List<RunResult> wholeLoopInSweep() {
    return Trials.simulate(
        Trials.runs(subjects.subList(0, SWEEP_SUBJECTS), sweep, DAYS, false), MinuteLoop.MAX_BATCH);
  }

  @Benchmark
  @OperationsPerInvocation(SWEEP_SUBJECTS * SWEEP_ARMS * MINUTES)
  public List<RunResult> freeLivingInSweep() {
    return Trials.simulate(
        Trials.runs(subjects.subList(0, SWEEP_SUBJECTS), freeLivingSweep, DAYS, false),
        MinuteLoop.MAX_BATCH);
  }

  @Benchmark
  @OperationsPerInvocation(SUBJECTS * MINUTES)
  public float physiologyKernel() {
    return live(PhysiologyModel.UVA_2008.body());
  }

  @Benchmark
  @OperationsPerInvocation(SUBJECTS * MINUTES)
  public float hovorkaKernel() {
    return live(PhysiologyModel.HOVORKA.body());
  }

  private float live(BodyModel model) {
    List<TitratedBody> lanes = subjects.stream().map(subject -> subject.body(model)).toList();
    BodyBatch bodies =
        model.start(lanes.stream().map(lane -> BodyStart.plain(lane.atRest())).toList());
    float[] bgMgDl = new float[BodyBatch.MAX_LANES];
    for (int minute = 0; minute < MINUTES; minute++) {
      for (int lane = 0; minute % 480 == 0 && lane < SUBJECTS; lane++) {
        bodies.eat(lane, 60);
        bodies.bolus(lane, 60 / lanes.get(lane).carbRatioGPerU());
      }
      bodies.step(bgMgDl, 0);
    }
    return bodies.bgMgDl(0);
  }

  @Benchmark
  @OperationsPerInvocation(MINUTES)
  public double physiologyByPlainRk4() {
    return live(
        new UvaEquations(
            subjects.get(0).firstBody().physiology(),
            PhysiologyModel.UVA_VARIABLE,
            UvaEquations.rungeKutta(1)));
  }

  @Benchmark
  @OperationsPerInvocation(MINUTES)
  public double physiologyByDormandPrince() {
    return live(
        new UvaEquations(
            subjects.get(0).firstBody().physiology(),
            PhysiologyModel.UVA_VARIABLE,
            UvaEquations.dormandPrince()));
  }

  private double live(UvaEquations body) {
    for (int minute = 0; minute < MINUTES; minute++) {
      if (minute % 480 == 0) {
        body.eat(60);
        body.bolus(60 / subjects.get(0).firstBody().carbRatioGPerU());
      }
      body.step();
    }
    return body.bgMgDl();
  }
}
