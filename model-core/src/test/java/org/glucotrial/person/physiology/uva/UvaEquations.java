package org.glucotrial.person.physiology.uva;

import static org.glucotrial.person.physiology.uva.UvaParameter.B;
import static org.glucotrial.person.physiology.uva.UvaParameter.BW;
import static org.glucotrial.person.physiology.uva.UvaParameter.D;
import static org.glucotrial.person.physiology.uva.UvaParameter.F;
import static org.glucotrial.person.physiology.uva.UvaParameter.FSNC;
import static org.glucotrial.person.physiology.uva.UvaParameter.GB;
import static org.glucotrial.person.physiology.uva.UvaParameter.GPB;
import static org.glucotrial.person.physiology.uva.UvaParameter.GTB;
import static org.glucotrial.person.physiology.uva.UvaParameter.IB;
import static org.glucotrial.person.physiology.uva.UvaParameter.ILB;
import static org.glucotrial.person.physiology.uva.UvaParameter.IPB;
import static org.glucotrial.person.physiology.uva.UvaParameter.ISC1SS;
import static org.glucotrial.person.physiology.uva.UvaParameter.ISC2SS;
import static org.glucotrial.person.physiology.uva.UvaParameter.K1;
import static org.glucotrial.person.physiology.uva.UvaParameter.K2;
import static org.glucotrial.person.physiology.uva.UvaParameter.KA1;
import static org.glucotrial.person.physiology.uva.UvaParameter.KA2;
import static org.glucotrial.person.physiology.uva.UvaParameter.KABS;
import static org.glucotrial.person.physiology.uva.UvaParameter.KD;
import static org.glucotrial.person.physiology.uva.UvaParameter.KE1;
import static org.glucotrial.person.physiology.uva.UvaParameter.KE2;
import static org.glucotrial.person.physiology.uva.UvaParameter.KI;
import static org.glucotrial.person.physiology.uva.UvaParameter.KM0;
import static org.glucotrial.person.physiology.uva.UvaParameter.KMAX;
import static org.glucotrial.person.physiology.uva.UvaParameter.KMIN;
import static org.glucotrial.person.physiology.uva.UvaParameter.KP1;
import static org.glucotrial.person.physiology.uva.UvaParameter.KP2;
import static org.glucotrial.person.physiology.uva.UvaParameter.KP3;
import static org.glucotrial.person.physiology.uva.UvaParameter.KSC;
import static org.glucotrial.person.physiology.uva.UvaParameter.M1;
import static org.glucotrial.person.physiology.uva.UvaParameter.M2;
import static org.glucotrial.person.physiology.uva.UvaParameter.M30;
import static org.glucotrial.person.physiology.uva.UvaParameter.M4;
import static org.glucotrial.person.physiology.uva.UvaParameter.P2U;
import static org.glucotrial.person.physiology.uva.UvaParameter.U2SS;
import static org.glucotrial.person.physiology.uva.UvaParameter.VG;
import static org.glucotrial.person.physiology.uva.UvaParameter.VI;
import static org.glucotrial.person.physiology.uva.UvaParameter.VM0;
import static org.glucotrial.person.physiology.uva.UvaParameter.VMX;

import java.util.Arrays;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.physiology.BodySetting;
import org.glucotrial.person.physiology.ExerciseSetting;
import org.glucotrial.person.physiology.LongActingInsulin;
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.person.physiology.PlainEquations;
import org.glucotrial.setting.Settings;

/** The equations as printed, in doubles, for one subject: the kernel's oracle. Slow on purpose. */
public final class UvaEquations implements FirstOrderDifferentialEquations, PlainEquations {
  private static final int QS1 = 0,
      QS2 = 1,
      QG = 2,
      GP = 3,
      GT = 4,
      S1 = 5,
      S2 = 6,
      IP = 7,
      IL = 8,
      X = 9,
      I1 = 10,
      XL = 11,
      GS = 12,
      SENSITIVITY = 13,
      RESCUE = 14,
      TAIL = 16,
      DEPOT = 18,
      Y = 20,
      Z = 21,
      STATES = 22;

  private final Physiology p;
  private final FirstOrderIntegrator integrator;
  private final boolean withRisk;
  private final double[] state;

  private double sensitivityGoal = 1;
  private double basalUPerH;
  private double bolusU;
  private double onPlateMg;
  private double biteMg;
  private double mealMg;
  private Settings settings = Settings.STANDARD;
  private double[] depotRates = {0, 0};
  private double effort;
  private double effortTimeMin = 1;
  private double need = 1;
  private double flowMgPerKgMin;
  private double mealSpeed = 1;

  public UvaEquations(Physiology p, PhysiologyModel model, FirstOrderIntegrator integrator) {
    this.p = p;
    this.integrator = integrator;
    withRisk = model.variesSensitivity();
    basalUPerH = p.get(U2SS) * p.get(BW) / 100;
    state =
        Arrays.copyOf(
            new double[] {
              0,
              0,
              0,
              p.get(GPB),
              p.get(GTB),
              p.get(ISC1SS),
              p.get(ISC2SS),
              p.get(IPB),
              p.get(ILB),
              0,
              p.get(IB),
              p.get(IB),
              p.get(GPB),
              1
            },
            STATES);
  }

  public static FirstOrderIntegrator dormandPrince() {
    return new DormandPrince54Integrator(1e-9, 1, 1e-6, 1e-8);
  }

  public static FirstOrderIntegrator rungeKutta(int stepsPerMinute) {
    return new ClassicalRungeKuttaIntegrator(1.0 / stepsPerMinute);
  }

  /** At the usual speed from now on. */
  @Override
  public void endMealSpeed() {
    mealSpeed = 1;
  }

  @Override
  public void eat(double carbsG) {
    onPlateMg += 1000 * carbsG;
  }

  @Override
  public void bolus(double insulinU) {
    bolusU += insulinU;
  }

  @Override
  public void setBasal(double rateUPerH) {
    basalUPerH = rateUPerH;
  }

  public void moveSensitivityTowards(double level) {
    sensitivityGoal = level;
  }

  /** Finds the tissue's balance by letting it settle against plasma that is held. */
  @Override
  public void startGlucose(double levelMgDl) {
    state[GP] = levelMgDl * p.get(VG);
    state[GS] = state[GP];
    double[] slope = new double[STATES];
    for (int step = 0; step < 10_000; step++) {
      computeDerivatives(0, state, slope);
      state[GT] += slope[GT] / 4;
    }
  }

  public void startSensitivity(double level) {
    sensitivityGoal = level;
    state[SENSITIVITY] = level;
  }

  /** For someone at rest on this many times the insulin, with these {@link BodySetting}s. */
  @Override
  public void startLiving(double usualNeed, Settings bodySettings) {
    settings = bodySettings;
    state[S1] *= usualNeed;
    state[S2] *= usualNeed;
  }

  /**
   * Finds the depot's periodic steady state by brute force: two months of doses, in small steps.
   */
  @Override
  public void startInjections(LongActingInsulin insulin, double dailyU, int doseMinuteOfDay) {
    depotRates = new double[] {insulin.firstPerMin, insulin.secondPerMin};
    state[S1] = 0;
    state[S2] = 0;
    for (int minute = 0; minute < 60 * 1440; minute++) {
      injectLongActing(minute % 1440 == doseMinuteOfDay ? dailyU : 0);
      for (int step = 0; step < 10; step++) {
        state[DEPOT + 1] += (depotRates[0] * state[DEPOT] - depotRates[1] * state[DEPOT + 1]) / 10;
        state[DEPOT] -= depotRates[0] * state[DEPOT] / 10;
      }
    }
  }

  @Override
  public void injectLongActing(double absorbedU) {
    state[DEPOT] += absorbedU * 6000 / p.get(BW);
  }

  @Override
  public void exercise(double intensityPct) {
    if (intensityPct / 60 != effort) {
      effort = intensityPct / 60;
      effortTimeMin =
          settings.get(
              effort > state[Y]
                  ? ExerciseSetting.EXERCISE_ONSET_MIN
                  : ExerciseSetting.EXERCISE_RECOVERY_MIN);
    }
  }

  @Override
  public void disturb(double insulinNeed, double unexplainedMgPerKgMin) {
    need = insulinNeed;
    flowMgPerKgMin = unexplainedMgPerKgMin;
  }

  @Override
  public void eat(double carbsG, double speed, double tailG) {
    eat(carbsG);
    mealSpeed = speed;
    state[TAIL] += 1000 * tailG;
  }

  @Override
  public void rescue(double carbsG) {
    if (settings.get(BodySetting.RESCUE_STAGE_MIN) == 0) {
      eat(carbsG);
    } else {
      state[RESCUE] += 1000 * carbsG;
    }
  }

  @Override
  public double bgMgDl() {
    return state[GP] / p.get(VG);
  }

  public double plasmaInsulinPmolPerL() {
    return state[IP] / p.get(VI);
  }

  @Override
  public double igMgDl() {
    return state[GS] / p.get(VG);
  }

  @Override
  public void step() {
    if (onPlateMg > 0 && biteMg == 0) {
      mealMg = state[QS1] + state[QS2];
    }
    biteMg = Math.min(onPlateMg, 5000);
    onPlateMg -= biteMg;
    mealMg += biteMg;
    integrator.integrate(this, 0, state, 1, state);
    state[GP] = Math.max(0, state[GP]);
    bolusU = 0;
  }

  @Override
  public int getDimension() {
    return state.length;
  }

  @Override
  public void computeDerivatives(double time, double[] x, double[] slope) {
    double kgut = mealSpeed * kgut(x[QS1] + x[QS2]);
    slope[QS1] = biteMg - mealSpeed * p.get(KMAX) * x[QS1];
    slope[QS2] = mealSpeed * p.get(KMAX) * x[QS1] - kgut * x[QS2];
    slope[QG] = kgut * x[QS2] - p.get(KABS) * x[QG];

    double s = x[SENSITIVITY];
    double gp = Math.max(0, x[GP]);
    double egp =
        p.get(KP1)
            - p.get(KP2) * gp
            - p.get(KP3) * p.get(IB)
            - s * p.get(KP3) * (x[XL] - p.get(IB));
    double vm = p.get(VM0) + s * p.get(VMX) * x[X] * (1 + 1.4407 * risk(gp / p.get(VG)));
    vm *=
        1
            + settings.get(ExerciseSetting.EXERCISE_UPTAKE_GAIN) * x[Y]
            + settings.get(ExerciseSetting.EXERCISE_AFTER_EFFECT_GAIN) * x[Z];
    slope[Y] = (effort - x[Y]) / effortTimeMin;
    slope[Z] = 0.015 * x[Y] - x[Z] / settings.get(ExerciseSetting.EXERCISE_AFTER_EFFECT_MIN);
    slope[DEPOT] = -depotRates[0] * x[DEPOT];
    slope[DEPOT + 1] = depotRates[0] * x[DEPOT] - depotRates[1] * x[DEPOT + 1];
    slope[GP] =
        Math.max(0, egp)
            + p.get(F) * p.get(KABS) * x[QG] / p.get(BW)
            + sideFlows(x, slope)
            - p.get(FSNC)
            - settings.get(BodySetting.RENAL_CLEARANCE_SCALE)
                * p.get(KE1)
                * Math.max(0, gp - p.get(KE2))
            - p.get(K1) * gp
            + p.get(K2) * x[GT];
    slope[GT] = p.get(K1) * gp - p.get(K2) * x[GT] - Math.max(0, vm) * x[GT] / (p.get(KM0) + x[GT]);
    slope[GS] = p.get(KSC) * (gp - x[GS]);

    double u = (basalUPerH / 60 + bolusU) * 6000 / p.get(BW);
    double insulin = x[IP] / p.get(VI);
    slope[S1] = u - (p.get(KA1) + p.get(KD)) * x[S1];
    slope[S2] = p.get(KD) * x[S1] - p.get(KA2) * x[S2];
    slope[IP] =
        (p.get(KA1) * x[S1] + p.get(KA2) * x[S2] + depotRates[1] * x[DEPOT + 1]) / need
            + p.get(M1) * x[IL]
            - (p.get(M2) + p.get(M4)) * x[IP];
    slope[IL] = p.get(M2) * x[IP] - (p.get(M1) + p.get(M30)) * x[IL];
    slope[X] = p.get(P2U) * (insulin - p.get(IB) - x[X]);
    slope[I1] = p.get(KI) * (insulin - x[I1]);
    slope[XL] = p.get(KI) * (x[I1] - x[XL]);
    slope[SENSITIVITY] = (sensitivityGoal - s) / 30;
  }

  private double sideFlows(double[] x, double[] slope) {
    double bgMgDl = Math.max(0, x[GP]) / p.get(VG);
    double outflowScale =
        Math.min(
            bgMgDl / settings.get(BodySetting.OUTFLOW_REFERENCE_MGDL),
            settings.get(BodySetting.OUTFLOW_LARGEST_SCALE));
    return twoStages(RESCUE, settings.get(BodySetting.RESCUE_STAGE_MIN), x, slope)
        + twoStages(TAIL, settings.get(BodySetting.MEAL_TAIL_STAGE_MIN), x, slope)
        + flowMgPerKgMin * (flowMgPerKgMin < 0 ? outflowScale : 1)
        + settings.get(BodySetting.COUNTERREGULATION_GAIN)
            * Math.max(0, settings.get(BodySetting.COUNTERREGULATION_MGDL) - bgMgDl);
  }

  private double twoStages(int first, double stageMin, double[] x, double[] slope) {
    double rate = stageMin == 0 ? 0 : 1 / stageMin;
    slope[first] = -rate * x[first];
    slope[first + 1] = rate * (x[first] - x[first + 1]);
    return p.get(F) * rate * x[first + 1] / p.get(BW);
  }

  private double kgut(double stomachMg) {
    if (mealMg == 0) {
      return p.get(KMAX);
    }
    double b = p.get(B);
    double d = p.get(D);
    return p.get(KMIN)
        + (p.get(KMAX) - p.get(KMIN))
            / 2
            * (Math.tanh(2.5 * (stomachMg - b * mealMg) / (mealMg * (1 - b)))
                - Math.tanh(2.5 * (stomachMg - d * mealMg) / (mealMg * d))
                + 2);
  }

  private double risk(double bgMgDl) {
    if (!withRisk || bgMgDl >= p.get(GB)) {
      return 0;
    }
    double difference =
        Math.pow(Math.log(Math.max(bgMgDl, 60)), 0.8124) - Math.pow(Math.log(p.get(GB)), 0.8124);
    return 10 * difference * difference;
  }
}
