package org.glucotrial.person.physiology.hovorka;

import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.DELAY;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.EGP0;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.F01;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.GB;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.K12;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.KE;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.SID;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.SIE;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.SIT;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.TI;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.TS;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.VG;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.VI;

import java.util.List;
import java.util.Map;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.BodyParameter;
import org.glucotrial.person.physiology.ImpossibleSubjectException;
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.person.physiology.RapidInsulin;
import org.glucotrial.person.physiology.RestingBody;
import org.glucotrial.setting.Clock;

/** One subject's value of every {@link HovorkaParameter}. Immutable. */
final class HovorkaPhysiology implements Physiology, RestingBody {
  private static final long serialVersionUID = 1;

  static final double MG_PER_UMOL = 0.18016;

  /** Under 4.5 mmol/L, uptake that needs no insulin falls with glucose. */
  static final double FULL_UPTAKE_MGDL = 4.5 * 100 * MG_PER_UMOL;

  static final double RENAL_THRESHOLD_MGDL = 9 * 100 * MG_PER_UMOL;
  static final double RENAL_CLEARANCE_PER_MIN = 0.003;

  /** From here the kidneys take back no more, and all further glucose that they filter is lost. */
  static final double RENAL_SATURATION_MGDL = 300;

  /** The share of carbohydrate that reaches plasma. */
  static final double BIOAVAILABILITY = 0.8;

  /**
   * The lack of insulin is deep once its action on the liver is under this share of that at rest.
   */
  static final double DEEP_LACK_SHARE = 1.0 / 3;

  /**
   * Faster aspart has no delay. In the typical adult it reaches half its peak at 19 min, and falls
   * back to half 13 min sooner than the standard insulin; the factors on tI in the two stages were
   * solved for that.
   */
  private static final double FASTER_FIRST_SCALE = 0.583;

  private static final double FASTER_SECOND_SCALE = 1.485;

  private static final List<HovorkaParameter> ALL = List.of(HovorkaParameter.values());
  private static final double MOST_RESTING_MU_PER_L = 1024;
  private static final int HALVINGS = 50;

  private final double[] values;
  private final double weightKg;
  private final boolean faster;
  private final double restingMuPerL;

  private HovorkaPhysiology(double[] values, double weightKg, boolean faster) {
    this.values = values;
    this.faster = faster;
    this.weightKg = weightKg;
    if (gainAtRestMgDlPerMin(0) <= 0 || gainAtRestMgDlPerMin(MOST_RESTING_MU_PER_L) >= 0) {
      throw new ImpossibleSubjectException(
          "no basal rate holds Hovorka's body at "
              + BodyParameter.plain(get(GB))
              + " mg/dL; EGP0 must exceed F01 and the kidneys' loss, and insulin must act");
    }
    double tooLittle = 0;
    for (double step = MOST_RESTING_MU_PER_L / 2, i = 0; i < HALVINGS; i++, step /= 2) {
      tooLittle += gainAtRestMgDlPerMin(tooLittle + step) > 0 ? step : 0;
    }
    restingMuPerL = tooLittle;
  }

  /** See {@link BodyModel#physiology}. */
  static HovorkaPhysiology of(Map<? extends BodyParameter, Double> given, double weightKg) {
    double[] values = new double[ALL.size()];
    for (HovorkaParameter parameter : ALL) {
      Double stated = given.get(parameter);
      values[parameter.ordinal()] =
          stated == null ? parameter.usual() : parameter.checked(stated, "is");
    }
    return new HovorkaPhysiology(values, weightKg, false);
  }

  /** At the resting level, once so much plasma insulin has had its full effect. */
  private double gainAtRestMgDlPerMin(double insulinMuPerL) {
    return mgDlPerMin(EGP0) * Math.max(0, 1 - get(SIE) * insulinMuPerL)
        - mgDlPerMin(F01) * Math.min(1, get(GB) / FULL_UPTAKE_MGDL)
        - RENAL_CLEARANCE_PER_MIN * Math.max(0, get(GB) - RENAL_THRESHOLD_MGDL)
        - get(SID) * insulinMuPerL * balancedTissueMgDl(get(GB), insulinMuPerL);
  }

  /** Q2, over the volume of Q1. */
  double balancedTissueMgDl(double bgMgDl, double insulinMuPerL) {
    return get(SIT) * insulinMuPerL * bgMgDl / (get(K12) + get(SID) * insulinMuPerL);
  }

  double mgDlPerMin(HovorkaParameter umolPerKgMin) {
    return get(umolPerKgMin) * MG_PER_UMOL / volumeDlPerKg();
  }

  double volumeDlPerKg() {
    return 10 * get(VG);
  }

  /** The rise from a gram that is eaten, if none of it left the plasma. */
  double mgDlPerG() {
    return BIOAVAILABILITY * 1000 / (weightKg * volumeDlPerKg());
  }

  /** The plasma insulin that a steady unit a minute would keep up. */
  double muPerLPerUPerMin() {
    return 1000 / (weightKg * get(VI) * get(KE));
  }

  /** The time constants of the delay, and of the two stages under the skin. */
  double[] absorptionMin() {
    return faster
        ? new double[] {0, FASTER_FIRST_SCALE * get(TI), FASTER_SECOND_SCALE * get(TI)}
        : new double[] {get(DELAY), get(TI), get(TI)};
  }

  double restingMuPerL() {
    return restingMuPerL;
  }

  @Override
  public BodyModel model() {
    return new HovorkaModel();
  }

  @Override
  public double get(BodyParameter parameter) {
    return values[((HovorkaParameter) parameter).ordinal()];
  }

  @Override
  public double weightKg() {
    return weightKg;
  }

  @Override
  public double restingMgDl() {
    return get(GB);
  }

  @Override
  public double steadyBasalUPerH() {
    return restingMuPerL / muPerLPerUPerMin() * Clock.MINUTES_PER_HOUR;
  }

  @Override
  public double interstitialRatePerMin() {
    return 1 / get(TS);
  }

  @Override
  public HovorkaPhysiology atRest(RapidInsulin insulin) {
    boolean wanted = insulin == RapidInsulin.FASTER;
    return wanted == faster ? this : new HovorkaPhysiology(values, weightKg, wanted);
  }

  @Override
  public Physiology physiology() {
    return this;
  }
}
