package org.glucotrial.person.physiology.hovorka;

import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.EGP0;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.F01;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.K12;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.KA1;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.KA2;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.KA3;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.KE;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.SID;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.SIE;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.SIT;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.TG;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.TI;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.UMAX;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.VG;
import static org.glucotrial.person.physiology.hovorka.HovorkaParameter.VI;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.glucotrial.numeric.random.RandomStream;
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.person.physiology.Population;

/**
 * Adults are those of McGill's open simulator, which centres on Wilinska et al. 2010: independent
 * log-normal parameters. The young are such adults, changed for their size and for puberty.
 */
final class HovorkaPopulation {
  private record LogNormal(HovorkaParameter parameter, double median, double logSd) {}

  private static final List<LogNormal> ADULT =
      List.of(
          new LogNormal(EGP0, 17, 0.2),
          new LogNormal(F01, 11, 0.1),
          new LogNormal(K12, 0.05, 0.4),
          new LogNormal(KA1, 0.0035, 0.4),
          new LogNormal(KA2, 0.055, 0.4),
          new LogNormal(KA3, 0.025, 0.4),
          new LogNormal(SIT, 18e-4, 0.4),
          new LogNormal(SID, 5e-4, 0.4),
          new LogNormal(SIE, 190e-4, 0.4),
          new LogNormal(KE, 0.14, 0.2),
          new LogNormal(VI, 0.12, 0.05),
          new LogNormal(VG, 0.16, 0.05),
          new LogNormal(TI, 1 / 0.018, 0.2),
          new LogNormal(TG, 40, 0.2),
          // Assumed: a gut takes up about 1 g a minute, of which four fifths reach plasma.
          new LogNormal(UMAX, 55, 0));

  private static final double MAX_DEVIATIONS = 3;
  private static final double MAX_F01_PER_EGP0 = 0.8;
  private static final double MIN_BASAL_U_PER_H = 0.1;
  private static final double MAX_BASAL_U_PER_H = 2.2;
  private static final double MIN_CARB_RATIO_G_PER_U = 2;
  private static final double MAX_ADULT_CARB_RATIO_G_PER_U = 24;
  private static final double MAX_YOUNG_CARB_RATIO_G_PER_U = 60;

  private static final double GROWN_KG = 70;

  /**
   * Assumed: at 31 kg, each kg absorbs and turns over 1.5 times an adult's glucose, and clears 1.5
   * times the insulin.
   */
  private static final double TURNOVER_EXPONENT = 0.5;

  /** Assumed: the water outside cells, in which glucose spreads, goes by the body's surface. */
  private static final double VOLUME_EXPONENT = 1.0 / 3;

  /** Assumed: puberty lowers insulin sensitivity by about 30% . */
  private static final double ADOLESCENT_SENSITIVITY = 0.7;

  /** Set so that children take about 0.8 U/kg a day. */
  private static final double CHILD_SENSITIVITY = 0.85;

  /** Nobody is taken to be smaller than this, where the powers would run away. */
  private static final double SMALLEST_KG = 15;

  private HovorkaPopulation() {}

  /** One draw, or nothing if it is implausible. */
  static Optional<Physiology> draw(Population population, double weightKg, RandomStream random) {
    Map<HovorkaParameter, Double> drawn = new EnumMap<>(HovorkaParameter.class);
    for (LogNormal own : ADULT) {
      drawn.put(
          own.parameter(),
          own.median()
              * StrictMath.exp(own.logSd() * random.normalWithin(MAX_DEVIATIONS))
              * forAge(own.parameter(), population, weightKg));
    }
    if (drawn.getOrDefault(F01, 0.0) > MAX_F01_PER_EGP0 * drawn.getOrDefault(EGP0, 0.0)) {
      return Optional.empty();
    }
    return Optional.<Physiology>of(HovorkaPhysiology.of(drawn, weightKg))
        .filter(
            body ->
                body.steadyBasalUPerH() >= MIN_BASAL_U_PER_H
                    && body.steadyBasalUPerH() <= MAX_BASAL_U_PER_H);
  }

  private static double forAge(HovorkaParameter parameter, Population population, double weightKg) {
    if (population == Population.ADULT) {
      return 1;
    }
    double smallness = Math.max(1, GROWN_KG / Math.max(SMALLEST_KG, weightKg));
    double turnover = StrictMath.pow(smallness, TURNOVER_EXPONENT);
    double volume = StrictMath.pow(smallness, VOLUME_EXPONENT);
    double sensitivity =
        population == Population.ADOLESCENT ? ADOLESCENT_SENSITIVITY : CHILD_SENSITIVITY;
    return switch (parameter) {
      case EGP0, F01, UMAX, KE -> turnover;
      case VG -> volume;
      // Transport clears a share of the volume, so this keeps its part in the turnover.
      case SIT -> sensitivity * turnover / volume;
      case SID, SIE -> sensitivity;
      default -> 1;
    };
  }

  static boolean admits(Population population, double carbRatioGPerU) {
    double most =
        population == Population.ADULT
            ? MAX_ADULT_CARB_RATIO_G_PER_U
            : MAX_YOUNG_CARB_RATIO_G_PER_U;
    return carbRatioGPerU >= MIN_CARB_RATIO_G_PER_U && carbRatioGPerU <= most;
  }
}
