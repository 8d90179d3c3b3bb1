package org.glucotrial.person.physiology.hovorka;

import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.DELAY;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.EGP0;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.F01;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.GB;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.K12;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.KA1;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.KA2;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.KA3;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.KE;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.KR;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.LACK;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.SID;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.SIE;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.SIT;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.TG;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.TI;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.TS;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.UMAX;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.VG;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.VI;

import java.util.Arrays;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.glucotrial.person.physiology.BodySetting;
import org.glucotrial.person.physiology.ExerciseSetting;
import org.glucotrial.person.physiology.LongActingInsulin;
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.person.physiology.PlainEquations;
import org.glucotrial.person.physiology.RapidInsulin;
import org.glucotrial.person.physiology.uva.UvaEquations;
import org.glucotrial.setting.Settings;

/** The equations of docs/reference/model.md, in their own units: per kg, in mU and mmol. */
public final class HovorkaEquations implements FirstOrderDifferentialEquations, PlainEquations {
  private static final int S0 = 0,
      S1 = 1,
      S2 = 2,
      I = 3,
      X1 = 4,
      X2 = 5,
      X3 = 6,
      D1 = 7,
      D2 = 8,
      Q1 = 9,
      Q2 = 10,
      GS = 11,
      R1 = 12,
      T1 = 14,
      L1 = 16,
      L2 = 17,
      Y = 18,
      Z = 19;
  private static final double MG_PER_MMOL = 180.16;
  private static final double MGDL_PER_MMOL_L = 18.016;

  private final Physiology p;
  private final FirstOrderIntegrator integrator = UvaEquations.dormandPrince();
  private final double[] state = new double[Z + 1];
  private final double delayMin;
  private final double firstMin;
  private final double secondMin;
  private final double restingMuPerL;
  private Settings settings = Settings.STANDARD;
  private LongActingInsulin longActing;
  private double basalUPerH;
  private double bolusU;
  private double plateG;
  private double biteG;
  private double speed = 1;
  private double need = 1;
  private double flowMgPerKgMin;
  private double effort;
  private double effortMin = 1;

  public HovorkaEquations(Physiology p, RapidInsulin insulin) {
    this.p = p;
    boolean faster = insulin == RapidInsulin.FASTER;
    delayMin = faster ? 0 : p.get(DELAY);
    firstMin = p.get(TI) * (faster ? 0.583 : 1);
    secondMin = p.get(TI) * (faster ? 1.485 : 1);
    basalUPerH = p.steadyBasalUPerH();
    restingMuPerL = muPerKg(basalUPerH / 60) / (p.get(VI) * p.get(KE));
    state[I] = restingMuPerL;
    state[X1] = p.get(SIT) * restingMuPerL;
    state[X2] = p.get(SID) * restingMuPerL;
    state[X3] = p.get(SIE) * restingMuPerL;
    startLiving(1, settings);
    startGlucose(p.get(GB));
  }

  private double muPerKg(double insulinU) {
    return 1000 * insulinU / p.weightKg();
  }

  private double absorbedMmolPerKg(double carbsG) {
    return 0.8 * 1000 * carbsG / MG_PER_MMOL / p.weightKg();
  }

  @Override
  public void startLiving(double usualNeed, Settings bodySettings) {
    settings = bodySettings;
    need = usualNeed;
    double input = usualNeed * muPerKg(p.steadyBasalUPerH() / 60);
    state[S0] = input * delayMin;
    state[S1] = input * firstMin;
    state[S2] = input * secondMin;
  }

  @Override
  public void startGlucose(double levelMgDl) {
    state[GS] = levelMgDl / MGDL_PER_MMOL_L;
    state[Q1] = state[GS] * p.get(VG);
    state[Q2] = state[X1] * state[Q1] / (p.get(K12) + state[X2]);
  }

  @Override
  public void startInjections(LongActingInsulin insulin, double dailyU, int doseMinuteOfDay) {
    longActing = insulin;
    Arrays.fill(state, S0, S2 + 1, 0);
    for (int day = 1; day <= 60; day++) {
      state[L1] += muPerKg(dailyU) * insulin.inFirst(day * 1440 - doseMinuteOfDay);
      state[L2] += muPerKg(dailyU) * insulin.inSecond(day * 1440 - doseMinuteOfDay);
    }
  }

  @Override
  public void disturb(double insulinNeed, double unexplainedMgPerKgMin) {
    need = insulinNeed;
    flowMgPerKgMin = unexplainedMgPerKgMin;
  }

  @Override
  public void setBasal(double rateUPerH) {
    basalUPerH = rateUPerH;
  }

  @Override
  public void bolus(double insulinU) {
    bolusU += insulinU;
  }

  @Override
  public void injectLongActing(double absorbedU) {
    state[L1] += muPerKg(absorbedU);
  }

  @Override
  public void eat(double carbsG) {
    plateG += carbsG;
  }

  @Override
  public void eat(double carbsG, double mealSpeed, double tailG) {
    eat(carbsG);
    speed = mealSpeed;
    state[T1] += absorbedMmolPerKg(tailG);
  }

  @Override
  public void endMealSpeed() {
    speed = 1;
  }

  @Override
  public void rescue(double carbsG) {
    if (settings.get(BodySetting.RESCUE_STAGE_MIN) > 0) {
      state[R1] += absorbedMmolPerKg(carbsG);
    } else {
      eat(carbsG);
    }
  }

  @Override
  public void exercise(double intensityPct) {
    if (intensityPct / 60 != effort) {
      effort = intensityPct / 60;
      effortMin =
          settings.get(
              effort > state[Y]
                  ? ExerciseSetting.EXERCISE_ONSET_MIN
                  : ExerciseSetting.EXERCISE_RECOVERY_MIN);
    }
  }

  @Override
  public void step() {
    biteG = Math.min(5, plateG);
    plateG -= biteG;
    integrator.integrate(this, 0, state, 1, state);
    bolusU = 0;
  }

  @Override
  public double bgMgDl() {
    return MGDL_PER_MMOL_L * state[Q1] / p.get(VG);
  }

  @Override
  public double igMgDl() {
    return MGDL_PER_MMOL_L * state[GS];
  }

  /** Whether the term for a deep lack of insulin is at work. */
  public boolean lacksInsulin() {
    return lack(state) > 0;
  }

  private double lack(double[] x) {
    return Math.max(0, 1 - 3 * x[X3] / (p.get(SIE) * restingMuPerL));
  }

  @Override
  public int getDimension() {
    return state.length;
  }

  /** Two equal stages from this state on; returns their outflow. */
  private static double twoStages(double[] x, double[] slope, int first, double minutes) {
    double rate = minutes == 0 ? 0 : 1 / minutes;
    slope[first] = -rate * x[first];
    slope[first + 1] = rate * (x[first] - x[first + 1]);
    return rate * x[first + 1];
  }

  @Override
  public void computeDerivatives(double time, double[] x, double[] slope) {
    double input = muPerKg(basalUPerH / 60 + bolusU);
    double delayed = delayMin == 0 ? input : x[S0] / delayMin;
    slope[S0] = input - delayed;
    slope[S1] = delayed - x[S1] / firstMin;
    slope[S2] = x[S1] / firstMin - x[S2] / secondMin;
    double released = longActing == null ? 0 : longActing.secondPerMin * x[L2];
    slope[L1] = longActing == null ? 0 : -longActing.firstPerMin * x[L1];
    slope[L2] = -slope[L1] - released;
    slope[I] = (x[S2] / secondMin + released) / need / p.get(VI) - p.get(KE) * x[I];

    slope[Y] = (effort - x[Y]) / effortMin;
    slope[Z] = 0.015 * x[Y] - x[Z] / settings.get(ExerciseSetting.EXERCISE_AFTER_EFFECT_MIN);
    double uptakeScale = 1 + 0.45 * settings.get(ExerciseSetting.EXERCISE_UPTAKE_GAIN) * x[Y];
    double acting =
        x[I] * (1 + 0.45 * settings.get(ExerciseSetting.EXERCISE_AFTER_EFFECT_GAIN) * x[Z]);
    slope[X1] = p.get(KA1) * (p.get(SIT) * acting - x[X1]);
    slope[X2] = p.get(KA2) * (p.get(SID) * acting - x[X2]);
    slope[X3] = p.get(KA3) * (p.get(SIE) * acting - x[X3]);

    double gutMin = p.get(TG) / speed;
    double absorbed = Math.min(x[D2] / gutMin, p.get(UMAX) / 1000);
    slope[D1] = absorbedMmolPerKg(biteG) - x[D1] / gutMin;
    slope[D2] = x[D1] / gutMin - absorbed;
    absorbed += twoStages(x, slope, R1, settings.get(BodySetting.RESCUE_STAGE_MIN));
    absorbed += twoStages(x, slope, T1, settings.get(BodySetting.MEAL_TAIL_STAGE_MIN));

    double g = x[Q1] / p.get(VG);
    double bgMgDl = MGDL_PER_MMOL_L * g;
    double production = p.get(EGP0) / 1000 * (Math.max(0, 1 - x[X3]) + p.get(LACK) * lack(x));
    double renal =
        settings.get(BodySetting.RENAL_CLEARANCE_SCALE)
            * p.get(VG)
            * (0.003 * Math.max(0, g - 9)
                + (p.get(KR) - 0.003) * Math.max(0, g - 300 / MGDL_PER_MMOL_L));
    double outflowScale =
        Math.min(
            bgMgDl / settings.get(BodySetting.OUTFLOW_REFERENCE_MGDL),
            settings.get(BodySetting.OUTFLOW_LARGEST_SCALE));
    double otherMg =
        flowMgPerKgMin * (flowMgPerKgMin > 0 ? 1 : outflowScale)
            + settings.get(BodySetting.COUNTERREGULATION_GAIN)
                * Math.max(0, settings.get(BodySetting.COUNTERREGULATION_MGDL) - bgMgDl);
    double exchange = x[X1] * x[Q1] - p.get(K12) * x[Q2];
    slope[Q1] =
        absorbed
            + production
            - uptakeScale * p.get(F01) / 1000 * Math.min(1, g / 4.5)
            - renal
            - exchange
            + otherMg / MG_PER_MMOL;
    slope[Q2] = exchange - uptakeScale * x[X2] * x[Q2];
    slope[GS] = (g - x[GS]) / p.get(TS);
  }
}
