package org.glucotrial.person.physiology.hovorka;

import org.glucotrial.person.physiology.BodyParameter;
import org.glucotrial.person.physiology.ImpossibleSubjectException;

/** A parameter of the model, by its published symbol. The ranges only rule out the impossible. */
enum HovorkaParameter implements BodyParameter {
  EGP0("EGP0", "egp0_umol_per_kg_min", 2, 100, "Glucose production, extrapolated to no insulin"),
  F01("F01", "f01_umol_per_kg_min", 1, 80, "Uptake of glucose that needs no insulin"),
  K12("k12", "k12_per_min", 1e-3, 1, "Glucose transfer from tissue to plasma"),
  KA1("ka1", "ka1_per_min", 2e-4, 1, "Speed of insulin's action on transport"),
  KA2("ka2", "ka2_per_min", 2e-4, 1, "Speed of insulin's action on disposal"),
  KA3("ka3", "ka3_per_min", 2e-4, 1, "Speed of insulin's action on the liver"),
  SIT("SIT", "sit_l_per_mu_min", 1e-5, 0.05, "Insulin sensitivity of transport"),
  SID("SID", "sid_l_per_mu_min", 1e-5, 0.02, "Insulin sensitivity of disposal"),
  SIE("SIE", "sie_l_per_mu", 1e-4, 0.5, "Insulin sensitivity of the liver"),
  KE("ke", "ke_per_min", 0.01, 1, "Insulin elimination from plasma"),
  VI("VI", "vi_l_per_kg", 0.02, 1, "Insulin distribution volume"),
  VG("VG", "vg_l_per_kg", 0.1, 0.5, "Glucose distribution volume"),
  TI("tI", "ti_min", 5, 300, "Time to the fastest absorption of insulin"),
  TG("tG", "tg_min", 5, 300, "Time to the fastest absorption of food"),
  UMAX("Umax", "umax_umol_per_kg_min", 5, 1000, "Fastest absorption of glucose from the gut"),

  // From here on each has a usual value, unless it is given.
  GB("Gb", "gb_mgdl", 65, 300, "Blood glucose at rest"),
  DELAY("delay", "delay_min", 0, 60, "Mean delay before insulin begins to be absorbed"),
  TS("tS", "ts_min", 0.2, 120, "Lag of glucose under the skin"),
  KR("kr", "kr_per_min", 0.003, 0.03, "Renal clearance of glucose above 300 mg/dL"),
  LACK("lack", "lack_fraction", 0, 5, "Further production with no insulin, as a share of EGP0");

  private final String symbol;
  private final String column;
  private final double min;
  private final double max;
  private final String meaning;

  HovorkaParameter(String symbol, String column, double min, double max, String meaning) {
    this.symbol = symbol;
    this.column = "hovorka_" + column;
    this.min = min;
    this.max = max;
    this.meaning = meaning;
  }

  @Override
  public boolean isDerived() {
    return compareTo(GB) >= 0;
  }

  @Override
  public String symbol() {
    return symbol;
  }

  @Override
  public String column() {
    return column;
  }

  @Override
  public double min() {
    return min;
  }

  @Override
  public double max() {
    return max;
  }

  @Override
  public String meaning() {
    return meaning;
  }

  double usual() {
    return switch (this) {
      case GB -> 120;
      // After the 5.6 min of Faggionato et al. 2021, at second hand.
      case DELAY -> 6;
      // As in McGill's simulator.
      case TS -> 12;
      // Assumed: near a filtration of 125 mL/min over VG.
      case KR -> 0.01;
      // Fitted to the rise after a stopped pump (Klonoff et al. 2024).
      case LACK -> 0.5;
      default -> throw new ImpossibleSubjectException(symbol + " (" + column + ") is missing");
    };
  }
}
