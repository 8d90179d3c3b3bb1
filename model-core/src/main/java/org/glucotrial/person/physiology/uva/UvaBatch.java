package org.glucotrial.person.physiology.uva;

import java.util.List;
import org.glucotrial.numeric.simd.Simd;
import org.glucotrial.person.physiology.BodyBatch;
import org.glucotrial.person.physiology.BodySetting;
import org.glucotrial.person.physiology.BodyStart;
import org.glucotrial.person.physiology.Decay;
import org.glucotrial.person.physiology.SensitivitySetting;
import org.glucotrial.person.physiology.uva.UvaRows.Depot;
import org.glucotrial.person.physiology.uva.UvaRows.Glucose;
import org.glucotrial.person.physiology.uva.UvaRows.Gut;
import org.glucotrial.person.physiology.uva.UvaRows.Insulin;
import org.glucotrial.person.physiology.uva.UvaRows.Scratch;
import org.glucotrial.person.physiology.uva.UvaRows.Side;
import org.glucotrial.person.physiology.uva.UvaRows.Stage;
import org.glucotrial.setting.Clock;
import org.glucotrial.setting.Settings;

/** The kernel: takes inputs into the rows, and runs the stages of a minute in their order. */
final class UvaBatch implements BodyBatch {
  static final UvaStages FASTEST = Simd.fastest(UvaStages.class, new ScalarUvaStages());

  private static final int WIDEST_VECTOR = 16;
  private static final double MG_PER_G = 1000;

  private final float[] d = new float[UvaRows.END];
  private final RestingLane[] subjects;
  private final int lanes;
  private final UvaStages stages;
  private final OptionalRows optional = new OptionalRows(d);
  private final List<BodyStart> starts;

  /**
   * The share of insulin that takes effect. The rows under the skin and the input hold amounts
   * already multiplied by it, so the minute's step need not know of it.
   */
  private final double[] potencies = new double[UvaRows.WIDTH];

  UvaBatch(List<BodyStart> starts, UvaStages stages) {
    BodyBatch.requireLanes(starts);
    this.starts = starts;
    this.stages = stages;
    subjects = starts.stream().map(start -> (RestingLane) start.body()).toArray(RestingLane[]::new);
    lanes = starts.size();
    // A vector may reach beyond the last lane, and must find numbers there.
    for (int lane = 0; lane < Math.min(UvaRows.WIDTH, lanes + WIDEST_VECTOR); lane++) {
      subjects[Math.min(lane, lanes - 1)].copyTo(d, lane);
    }
    for (int lane = 0; lane < lanes; lane++) {
      start(lane, starts.get(lane));
    }
  }

  private void start(int lane, BodyStart start) {
    UvaPhysiology physiology = subjects[lane].physiology();
    Settings settings = start.settings();
    potencies[lane] = 1 / start.insulinNeed();
    double renalScale = settings.get(BodySetting.RENAL_CLEARANCE_SCALE);
    d[Glucose.HALF_KE1 + lane] = (float) (renalScale * physiology.get(UvaParameter.KE1) / 2);
    start.glucoseMgDl().ifPresent(levelMgDl -> startGlucose(lane, levelMgDl));
    start
        .sensitivity()
        .ifPresentOrElse(
            level -> startSensitivity(lane, level, settings), () -> dropRiskTerm(lane));
    if (start.hasSideFlows()) {
      optional.startSideFlows(lane, physiology.get(UvaParameter.VG), settings);
    }
    BodyStart.Injections injections = start.injections();
    if (injections != null) {
      d[Insulin.S1 + lane] = (float) -subjects[lane].steady(InsulinChain.S1);
      d[Insulin.S2 + lane] = (float) -subjects[lane].steady(InsulinChain.S2);
      optional.startDepot(
          lane, physiology, injections, effective(lane, injections.absorbedUPerDay()));
    }
  }

  /** Puts plasma and tissue in balance at this level. */
  private void startGlucose(int lane, double levelMgDl) {
    UvaPhysiology physiology = subjects[lane].physiology();
    double plasmaMgPerKg = levelMgDl * physiology.get(UvaParameter.VG);
    d[Glucose.GP + lane] = (float) plasmaMgPerKg;
    d[Glucose.GT + lane] = (float) physiology.balancedTissueGlucose(plasmaMgPerKg);
    d[Glucose.BG + lane] = (float) levelMgDl;
  }

  private void startSensitivity(int lane, double level, Settings settings) {
    Decay decay = Decay.of(1 / settings.get(SensitivitySetting.SENSITIVITY_SMOOTHING_MIN));
    d[Insulin.SENSITIVITY + lane] = (float) level;
    d[Insulin.SENSITIVITY_GOAL + lane] = (float) level;
    d[Insulin.SENSITIVITY_LEFT_MEAN + lane] = (float) decay.leftOnAverage();
    d[Insulin.SENSITIVITY_LEFT_END + lane] = (float) decay.leftAtEnd();
  }

  /** Constant sensitivity does not rise in a low either. */
  private void dropRiskTerm(int lane) {
    for (int term = Glucose.RISK_1; term <= Glucose.RISK_5; term += UvaRows.WIDTH) {
      d[term + lane] = 0;
    }
  }

  /** [pmol/kg] */
  private double effective(int lane, double insulinU) {
    return potencies[lane] * subjects[lane].pmolPerKg(insulinU);
  }

  @Override
  public void setBasal(int lane, double basalUPerH) {
    d[Insulin.EXTRA_BASAL + lane] =
        (float)
            (effective(lane, basalUPerH / Clock.MINUTES_PER_HOUR)
                - subjects[lane].steady(InsulinChain.INPUT));
  }

  @Override
  public void bolus(int lane, double insulinU) {
    d[Insulin.BOLUS + lane] += (float) effective(lane, insulinU);
  }

  @Override
  public void injectLongActing(int lane, double absorbedU) {
    d[Depot.STAGES + Stage.FIRST + lane] += (float) effective(lane, absorbedU);
  }

  @Override
  public void eat(int lane, double carbsG) {
    if (carbsG <= 0) {
      return;
    }
    boolean eating = d[Gut.BITE + lane] > 0 || d[Gut.ON_PLATE + lane] > 0;
    if (!eating) {
      d[Gut.MEAL + lane] = d[Gut.QS1 + lane] + d[Gut.QS2 + lane] + Simd.TRICKLE;
    }
    d[Gut.ON_PLATE + lane] += (float) (carbsG * MG_PER_G);
  }

  /** The speed multiplies kmax and kmin. */
  @Override
  public void absorbMeal(int lane, double speed, double tailG) {
    UvaPhysiology physiology = subjects[lane].physiology();
    double kmax = speed * physiology.get(UvaParameter.KMAX);
    double leftHalfway = StrictMath.exp(-kmax / 2);
    double groundInAMinute = 1 - leftHalfway * leftHalfway;
    d[Gut.SOLID_GROUND_HALFWAY + lane] = (float) (1 - leftHalfway);
    d[Gut.BITE_GROUND_HALFWAY + lane] = (float) (0.5 - (1 - leftHalfway) / kmax);
    d[Gut.SOLID_GROUND + lane] = (float) groundInAMinute;
    d[Gut.BITE_GROUND + lane] = (float) (1 - groundInAMinute / kmax);
    d[Gut.KMAX + lane] = (float) kmax;
    d[Gut.HALF_K_RANGE + lane] = (float) ((kmax - speed * physiology.get(UvaParameter.KMIN)) / 2);
    d[Side.TAIL + Stage.FIRST + lane] += (float) (tailG * MG_PER_G * d[Gut.F_PER_KG + lane]);
  }

  @Override
  public void takeRescueSugar(int lane, double carbsG) {
    d[Side.RESCUE + Stage.FIRST + lane] += (float) (carbsG * MG_PER_G * d[Gut.F_PER_KG + lane]);
  }

  @Override
  public void setEffort(int lane, double intensityPct) {
    optional.setEffort(lane, intensityPct, starts.get(lane).settings());
  }

  @Override
  public void setInsulinNeed(int lane, double need) {
    double potency = 1 / need;
    double change = potency / potencies[lane];
    potencies[lane] = potency;
    RestingLane subject = subjects[lane];
    rescale(Insulin.S1 + lane, subject.steady(InsulinChain.S1), change);
    rescale(Insulin.S2 + lane, subject.steady(InsulinChain.S2), change);
    rescale(Insulin.EXTRA_BASAL + lane, subject.steady(InsulinChain.INPUT), change);
    rescale(Insulin.BOLUS + lane, 0, change);
    if (optional.hasDepots) {
      rescale(Depot.STAGES + Stage.FIRST + lane, 0, change);
      rescale(Depot.STAGES + Stage.SECOND + lane, 0, change);
    }
  }

  private void rescale(int departure, double steady, double factor) {
    d[departure] = (float) ((d[departure] + steady) * factor - steady);
  }

  @Override
  public void moveSensitivityTowards(int lane, double level) {
    d[Insulin.SENSITIVITY_GOAL + lane] = (float) level;
  }

  @Override
  public void setUnexplainedFlow(int lane, float mgPerKgMin) {
    optional.setUnexplainedFlow(lane, mgPerKgMin);
  }

  @Override
  public float bgMgDl(int lane) {
    return d[Glucose.BG + lane];
  }

  @Override
  public double plasmaInsulinPmolPerL(int lane) {
    RestingLane subject = subjects[lane];
    return (subject.steady(InsulinChain.IP) + d[Insulin.IP + lane])
        / subject.physiology().get(UvaParameter.VI);
  }

  @Override
  public void step(float[] bgMgDl, int row) {
    stages.insulinAction(d, lanes);
    stages.insulinKinetics(d, lanes);
    if (optional.hasDepots) {
      stages.releaseDepot(d, lanes);
    }
    if (optional.hasExercise) {
      stages.exercise(d, lanes);
    }

    // Gastric emptying by Kutta's third-order method; the rest of the gut is linear, and exact.
    stages.eat(d, lanes);
    stages.gastricFlow(d, lanes, 0, Scratch.ZERO, 0, 0, Scratch.FLOW_START);
    stages.gastricFlow(d, lanes, 0.5f, Scratch.GROUND_HALFWAY, 0.5f, 0, Scratch.FLOW_HALFWAY);
    stages.gastricFlow(d, lanes, 1, Scratch.GROUND, -1, 2, Scratch.FLOW_END);
    if (stages.emptyStomach(d, lanes)) {
      Substeps.emptyStomach(d, lanes);
    }
    stages.absorb(d, lanes);
    if (optional.hasSideFlows) {
      stages.addSideFlows(d, lanes);
    }

    boolean tooCoarse = stages.glucoseFlows(d, lanes);
    stages.moveGlucose(d, lanes);
    if (tooCoarse) {
      Substeps.moveGlucose(d, lanes);
    }
    stages.acceptGlucose(d, lanes, bgMgDl, row);
  }
}
