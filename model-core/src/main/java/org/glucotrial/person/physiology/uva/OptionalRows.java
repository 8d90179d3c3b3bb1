package org.glucotrial.person.physiology.uva;

import org.glucotrial.person.physiology.BodySetting;
import org.glucotrial.person.physiology.BodyStart;
import org.glucotrial.person.physiology.ExerciseSetting;
import org.glucotrial.person.physiology.LongActingInsulin;
import org.glucotrial.person.physiology.uva.UvaRows.Depot;
import org.glucotrial.person.physiology.uva.UvaRows.Exercise;
import org.glucotrial.person.physiology.uva.UvaRows.Glucose;
import org.glucotrial.person.physiology.uva.UvaRows.Side;
import org.glucotrial.person.physiology.uva.UvaRows.Stage;
import org.glucotrial.setting.Settings;

/** Sets up the stages that a batch pays for only once some lane needs them. */
final class OptionalRows {
  boolean hasSideFlows;
  boolean hasDepots;
  boolean hasExercise;

  private final float[] d;
  private final double[] outflowsPerGp = new double[UvaRows.WIDTH];

  OptionalRows(float[] d) {
    this.d = d;
  }

  void startSideFlows(int lane, double vgDlPerKg, Settings settings) {
    hasSideFlows = true;
    startTwoStages(Side.RESCUE + lane, settings.get(BodySetting.RESCUE_STAGE_MIN));
    startTwoStages(Side.TAIL + lane, settings.get(BodySetting.MEAL_TAIL_STAGE_MIN));
    double referenceGp = settings.get(BodySetting.OUTFLOW_REFERENCE_MGDL) * vgDlPerKg;
    outflowsPerGp[lane] = 1 / referenceGp;
    d[Side.STRAY_OUTFLOW_LIMIT_GP + lane] =
        (float) (referenceGp * settings.get(BodySetting.OUTFLOW_LARGEST_SCALE));
    d[Side.RESISTED_GP + lane] =
        (float) (settings.get(BodySetting.COUNTERREGULATION_MGDL) * vgDlPerKg);
    d[Side.HALF_RESISTANCE + lane] =
        (float) (settings.get(BodySetting.COUNTERREGULATION_GAIN) / vgDlPerKg / 2);
  }

  private void startTwoStages(int at, double stageMin) {
    if (stageMin > 0) {
      double kept = StrictMath.exp(-1 / stageMin);
      d[at + Stage.KEPT] = (float) kept;
      d[at + Stage.PASSED] = (float) (kept / stageMin);
      d[at + Stage.FIRST_OUT] = (float) (1 - kept - kept / stageMin);
      d[at + Stage.SECOND_OUT] = (float) (1 - kept);
    }
  }

  void setUnexplainedFlow(int lane, float mgPerKgMin) {
    float inflow = (mgPerKgMin + Math.abs(mgPerKgMin)) * 0.5f;
    d[Side.STRAY_INFLOW + lane] = inflow;
    d[Side.STRAY_OUTFLOW_PER_GP + lane] = (float) ((inflow - mgPerKgMin) * outflowsPerGp[lane]);
  }

  /** Fills the depot as if this dose had been absorbed on every earlier day. */
  void startDepot(
      int lane, UvaPhysiology physiology, BodyStart.Injections injections, double dosePmolPerKg) {
    hasDepots = true;
    LongActingInsulin insulin = injections.insulin();
    int at = Depot.STAGES + lane;
    d[at + Stage.FIRST] =
        (float) (dosePmolPerKg * insulin.inFirstAtSteadyState(injections.minutesSinceDose()));
    d[at + Stage.SECOND] =
        (float) (dosePmolPerKg * insulin.inSecondAtSteadyState(injections.minutesSinceDose()));
    d[at + Stage.KEPT] = (float) insulin.inFirst(1);
    d[at + Stage.PASSED] = (float) insulin.inSecond(1);
    d[at + Stage.FIRST_OUT] = (float) (1 - insulin.left(1));
    d[at + Stage.SECOND_OUT] = (float) -StrictMath.expm1(-insulin.secondPerMin);
    d[Depot.SECOND_KEPT + lane] = (float) StrictMath.exp(-insulin.secondPerMin);
    double[][] step = InsulinChain.minuteStep(physiology, InsulinChain.IP);
    d[Depot.TO_IP + lane] = (float) step[InsulinChain.IP][InsulinChain.INPUT];
    d[Depot.TO_IL + lane] = (float) step[InsulinChain.IL][InsulinChain.INPUT];
    d[Depot.TO_X + lane] = (float) step[InsulinChain.X][InsulinChain.INPUT];
    d[Depot.TO_I1 + lane] = (float) step[InsulinChain.I1][InsulinChain.INPUT];
    d[Depot.TO_XL + lane] = (float) step[InsulinChain.XL][InsulinChain.INPUT];
  }

  void setEffort(int lane, double intensityPct, Settings settings) {
    if (!hasExercise) {
      hasExercise = true;
      System.arraycopy(d, Glucose.VM0, d, Exercise.RESTING_VM0, UvaRows.WIDTH);
    }
    if (d[Exercise.Y_KEPT + lane] == 0) {
      // What has trickled in so far depends on when a batch mate began.
      d[Exercise.Y + lane] = 0;
      d[Exercise.Z + lane] = 0;
    }
    d[Exercise.EFFORT + lane] = (float) (intensityPct / ExerciseSetting.REFERENCE_PCT);
    ExerciseSetting timeConstant =
        d[Exercise.EFFORT + lane] > d[Exercise.Y + lane]
            ? ExerciseSetting.EXERCISE_ONSET_MIN
            : ExerciseSetting.EXERCISE_RECOVERY_MIN;
    d[Exercise.Y_KEPT + lane] = (float) StrictMath.exp(-1 / settings.get(timeConstant));
    d[Exercise.Z_KEPT + lane] =
        (float) StrictMath.exp(-1 / settings.get(ExerciseSetting.EXERCISE_AFTER_EFFECT_MIN));
    d[Exercise.HALF_Y_WEIGHT + lane] =
        (float) (settings.get(ExerciseSetting.EXERCISE_UPTAKE_GAIN) / 2);
    d[Exercise.HALF_Z_WEIGHT + lane] =
        (float) (settings.get(ExerciseSetting.EXERCISE_AFTER_EFFECT_GAIN) / 2);
  }
}
