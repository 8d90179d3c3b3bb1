package org.glucotrial.study.trial.job;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.glucotrial.control.Observation;
import org.glucotrial.control.Setup;
import org.glucotrial.device.algorithm.ClosedLoop;
import org.glucotrial.device.pump.BatchController;
import org.glucotrial.device.pump.ControllerChoice;
import org.glucotrial.person.behaviour.Cue;
import org.glucotrial.person.behaviour.Decision;
import org.glucotrial.person.behaviour.DuringGap;
import org.glucotrial.person.cohort.Therapy;
import org.glucotrial.person.cohort.TitratedBody;
import org.glucotrial.person.lifestyle.Individual;
import org.glucotrial.simulation.Arm;
import org.glucotrial.simulation.MinuteLoop;
import org.glucotrial.simulation.Run;

/**
 * Which runs each correction touches. A run is as it was until it first meets the case that was
 * mended, so today's run shows whether the stored one met it.
 */
final class CorrectedRuns {
  private CorrectedRuns() {}

  /** Other than those of its setup, which it once kept for the whole run. */
  static boolean closedLoopMeetsOtherDoses(StoredTask task) {
    ControllerChoice loop = task.arm().controller();
    if (loop == null || !loop.name().equals(new ClosedLoop().name())) {
      return false;
    }
    AtomicBoolean met = new AtomicBoolean();
    BatchController.Source watched =
        setups -> {
          BatchController controller = loop.source().start(setups);
          return (now, actions) -> {
            met.compareAndSet(false, hasOtherDoses(now[0], setups.get(0)));
            controller.decide(now, actions);
          };
        };
    Arm arm = task.arm().withController(new ControllerChoice(loop.name(), watched, loop.values()));
    MinuteLoop.simulate(List.of(new Run(task.scenario(), arm, false)));
    return met.get();
  }

  private static boolean hasOtherDoses(Observation now, Setup setup) {
    return now.usualBasalUPerH().orElseThrow() != setup.basalUPerH()
        || now.carbRatioGPerU().orElseThrow() != setup.carbRatioGPerU();
  }

  static boolean looksByMeterInAGap(StoredTask task) {
    // A run logs no decision of its run-in.
    return task.arm().treatment().wearsSensor()
        && task.arm().duringGap() == DuringGap.FINGERSTICK
        && (logsALookByMeterInAGap(task)
            || (task.length().runInDays() > 0 && logsALookByMeterInAGap(task.runIn())));
  }

  private static boolean logsALookByMeterInAGap(StoredTask task) {
    return MinuteLoop.simulate(List.of(new Run(task.scenario(), task.arm(), false, true)))
        .get(0)
        .decisions()
        .stream()
        .anyMatch(CorrectedRuns::isLookByMeterInAGap);
  }

  private static boolean isLookByMeterInAGap(Decision decision) {
    return decision.cue() == Cue.LOOK
        && Double.isNaN(decision.readingMgDl())
        && decision.steps().stream().anyMatch(step -> step.startsWith("fingerstick"));
  }

  static boolean hasStatedDoseThatLifestyleChanged(StoredTask task) {
    Arm arm = task.arm();
    TitratedBody body = task.subject().body(arm.physiology().body());
    Individual person = Individual.of(task.subject(), arm.settings());
    Therapy stated = body.therapy(arm.therapy());
    Therapy now = person.therapy(body, arm.therapy());
    Therapy before =
        new Therapy(
            stated.carbRatioGPerU() / person.mealInsulinScale(),
            stated.correctionFactorMgDlPerU() / person.correctionScale(),
            // A script runs on the body's steady rate.
            arm.script() == null ? stated.basalUPerH() * person.basalScale() : now.basalUPerH(),
            stated.targetMgDl() + person.targetOffsetMgDl());
    return (arm.script() == null || arm.controller() != null) && !now.equals(before);
  }
}
