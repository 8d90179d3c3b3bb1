package org.glucotrial.person.physiology.uva;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.BodyParameter;
import org.glucotrial.person.physiology.ImpossibleSubjectException;
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.person.physiology.RapidInsulin;
import org.glucotrial.person.physiology.RestingBody;
import org.glucotrial.setting.Clock;

/** One subject's value of every {@link UvaParameter}. Immutable. */
public final class UvaPhysiology implements Physiology {
  private static final long serialVersionUID = 1;

  static final double PMOL_PER_UNIT = 6000;

  /** Wide enough for a file whose values were rounded to five digits. */
  public static final double STEADY_TOLERANCE = 1e-3;

  private static final List<UvaParameter> ALL = List.of(UvaParameter.values());

  /**
   * In the typical adult, faster aspart reaches half its peak in 19/26.5 of the standard's time,
   * and falls back to half 13 min sooner; these factors were solved for that.
   */
  private static final Map<UvaParameter, Double> FASTER_SCALES =
      Map.of(UvaParameter.KA1, 1.38, UvaParameter.KD, 1.025, UvaParameter.KA2, 1.025);

  private final double[] values = new double[ALL.size()];

  private UvaPhysiology() {}

  /** See {@link BodyModel#physiology}. */
  public static UvaPhysiology of(Map<? extends BodyParameter, Double> given) {
    UvaPhysiology physiology = new UvaPhysiology();
    for (UvaParameter parameter : ALL) {
      Double stated = given.get(parameter);
      physiology.values[parameter.ordinal()] =
          stated == null
              ? parameter.checked(parameter.derive(physiology), "works out at")
              : parameter.checked(stated, "is");
    }
    if (physiology.get(UvaParameter.KMIN) >= physiology.get(UvaParameter.KMAX)) {
      throw new ImpossibleSubjectException(
          "kmin is "
              + BodyParameter.plain(physiology.get(UvaParameter.KMIN))
              + ", but must be below kmax, "
              + BodyParameter.plain(physiology.get(UvaParameter.KMAX)));
    }
    return physiology;
  }

  @Override
  public BodyModel model() {
    return new UvaModel();
  }

  @Override
  public double get(BodyParameter parameter) {
    return values[((UvaParameter) parameter).ordinal()];
  }

  @Override
  public double weightKg() {
    return get(UvaParameter.BW);
  }

  @Override
  public double restingMgDl() {
    return get(UvaParameter.GB);
  }

  @Override
  public double interstitialRatePerMin() {
    return get(UvaParameter.KSC);
  }

  @Override
  public RestingBody atRest(RapidInsulin insulin) {
    return new RestingLane(on(insulin));
  }

  /** The same subject on an insulin, with as much under the skin as keeps them at rest. */
  public UvaPhysiology on(RapidInsulin insulin) {
    return switch (insulin) {
      case STANDARD -> this;
      case FASTER -> scaled(FASTER_SCALES);
    };
  }

  private UvaPhysiology scaled(Map<UvaParameter, Double> scales) {
    Map<UvaParameter, Double> given = new EnumMap<>(UvaParameter.class);
    EnumSet.complementOf(EnumSet.of(UvaParameter.ISC1SS, UvaParameter.ISC2SS))
        .forEach(parameter -> given.put(parameter, get(parameter)));
    scales.forEach((rate, scale) -> given.put(rate, Math.min(rate.max(), scale * get(rate))));
    return of(given);
  }

  @Override
  public double steadyBasalUPerH() {
    return get(UvaParameter.U2SS) * get(UvaParameter.BW) / PMOL_PER_UNIT * Clock.MINUTES_PER_HOUR;
  }

  /** The tissue glucose that is in balance with this much in plasma, at basal insulin. [mg/kg] */
  double balancedTissueGlucose(double plasmaMgPerKg) {
    // The positive root of k1 Gp = k2 Gt + Vm0 Gt / (Km0 + Gt).
    double inflow = get(UvaParameter.K1) * plasmaMgPerKg;
    double b = get(UvaParameter.K2) * get(UvaParameter.KM0) + get(UvaParameter.VM0) - inflow;
    return (Math.sqrt(b * b + 4 * get(UvaParameter.K2) * inflow * get(UvaParameter.KM0)) - b)
        / (2 * get(UvaParameter.K2));
  }

  /** A given value that contradicts the others, so that the subject does not start at rest. */
  public Optional<UvaParameter> unsteadyParameter() {
    return EnumSet.range(UvaParameter.IPB, UvaParameter.KP1).stream()
        .filter(this::contradicts)
        .findFirst();
  }

  /** Whether a derived parameter was given a value other than its formula's. */
  public boolean contradicts(UvaParameter derived) {
    return Math.abs(get(derived) - derived.derive(this)) > STEADY_TOLERANCE * get(derived);
  }
}
