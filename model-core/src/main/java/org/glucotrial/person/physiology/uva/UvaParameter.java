package org.glucotrial.person.physiology.uva;

import java.util.EnumSet;
import java.util.List;
import org.glucotrial.person.physiology.BodyParameter;
import org.glucotrial.person.physiology.ImpossibleSubjectException;

/** A parameter of the model, by its published symbol. The ranges only rule out the impossible. */
public enum UvaParameter implements BodyParameter {
  BW("BW", "bw_kg", 5, 400, "Body weight"),
  EGPB("EGPb", "egpb_mg_per_kg_min", 0.1, 20, "Basal glucose production"),
  GB("Gb", "gb_mgdl", 65, 300, "Basal blood glucose"),
  IB("Ib", "ib_pmol_per_l", 1, 2000, "Basal plasma insulin"),
  KABS("kabs", "kabs_per_min", 1e-4, 10, "Absorption from the gut"),
  KMAX("kmax", "kmax_per_min", 1e-4, 0.5, "Fastest gastric emptying, and grinding"),
  KMIN("kmin", "kmin_per_min", 1e-5, 0.5, "Slowest gastric emptying"),
  B("b", "b_fraction", 0.01, 0.999, "Share of the meal left in the stomach when emptying slows"),
  D("d", "d_fraction", 0.001, 0.99, "Share of the meal left when emptying speeds up again"),
  VG("Vg", "vg_dl_per_kg", 0.3, 10, "Glucose distribution volume"),
  VI("Vi", "vi_l_per_kg", 0.005, 1, "Insulin distribution volume"),
  VMX(
      "Vmx",
      "vmx_mg_l_per_kg_min_pmol",
      1e-4,
      2,
      "Rise in glucose uptake per unit of insulin action"),
  KM0("Km0", "km0_mg_per_kg", 10, 2000, "Tissue glucose at half-maximal uptake"),
  K2("k2", "k2_per_min", 1e-3, 2, "Glucose transfer from tissue to plasma"),
  K1("k1", "k1_per_min", 1e-3, 2, "Glucose transfer from plasma to tissue"),
  P2U("p2u", "p2u_per_min", 1e-4, 2, "Speed of insulin's action on uptake"),
  M1("m1", "m1_per_min", 1e-3, 5, "Insulin transfer from liver to plasma"),
  CL("CL", "cl_l_per_min", 0.01, 20, "Insulin clearance"),
  KI("ki", "ki_per_min", 1e-4, 2, "Speed of insulin's action on the liver"),
  KP2("kp2", "kp2_per_min", 0, 0.2, "Suppression of production by glucose"),
  KP3("kp3", "kp3_mg_l_per_kg_min_pmol", 0, 1, "Suppression of production by insulin"),
  KD("kd", "kd_per_min", 1e-4, 2, "Insulin dissociation under the skin"),
  KSC("ksc", "ksc_per_min", 1e-3, 5, "Glucose transfer from plasma to interstitium"),
  KA1("ka1", "ka1_per_min", 0, 2, "Absorption of non-monomeric insulin"),
  KA2("ka2", "ka2_per_min", 1e-4, 2, "Absorption of monomeric insulin"),

  // From here on each follows from those above it, unless it is given.
  F("f", "f_fraction", 0.1, 1, "Share of absorbed glucose that reaches plasma"),
  FSNC("Fsnc", "fsnc_mg_per_kg_min", 0, 10, "Uptake by brain and red cells"),
  KE1("ke1", "ke1_per_min", 0, 0.1, "Renal excretion above the threshold"),
  KE2("ke2", "ke2_mg_per_kg", 0, 5000, "Renal threshold"),
  M2("m2", "m2_per_min", 1e-3, 10, "Insulin transfer from plasma to liver"),
  M4("m4", "m4_per_min", 1e-4, 10, "Insulin degradation in the periphery"),
  M30("m30", "m30_per_min", 1e-4, 10, "Insulin degradation in the liver"),
  IPB("Ipb", "ipb_pmol_per_kg", 1e-3, 2000, "Plasma insulin at the start"),
  ILB("Ilb", "ilb_pmol_per_kg", 1e-4, 1e4, "Liver insulin at the start"),
  U2SS("u2ss", "u2ss_pmol_per_kg_min", 1e-3, 200, "Insulin rate that holds the steady state"),
  ISC1SS(
      "isc1ss", "isc1ss_pmol_per_kg", 0, 1e6, "Non-monomeric insulin under the skin at the start"),
  ISC2SS("isc2ss", "isc2ss_pmol_per_kg", 0, 1e6, "Monomeric insulin under the skin at the start"),
  GPB("Gpb", "gpb_mg_per_kg", 10, 3000, "Plasma glucose at rest"),
  GTB("Gtb", "gtb_mg_per_kg", 1, 1e4, "Tissue glucose at rest"),
  VM0("Vm0", "vm0_mg_per_kg_min", 1e-6, 1000, "Maximal uptake at basal insulin"),
  KP1("kp1", "kp1_mg_per_kg_min", 0, 3000, "Production extrapolated to no glucose and no insulin");

  private final String symbol;
  private final String column;
  private final double min;
  private final double max;
  private final String meaning;

  UvaParameter(String symbol, String column, double min, double max, String meaning) {
    this.symbol = symbol;
    this.column = column;
    this.min = min;
    this.max = max;
    this.meaning = meaning;
  }

  /** The parameters that define a subject; the others can be derived. */
  public static List<UvaParameter> primary() {
    return List.copyOf(EnumSet.range(BW, KA2));
  }

  @Override
  public boolean isDerived() {
    return compareTo(KA2) > 0;
  }

  @Override
  public String symbol() {
    return symbol;
  }

  /** The name in tables, which ends in the unit. */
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

  /** What it comes to, given those above it. */
  double derive(UvaPhysiology p) {
    return switch (this) {
      case F -> 0.9;
      case FSNC -> 1;
      case KE1 -> 0.0005;
      case KE2 -> 339;
      case M2 -> p.get(CL) / (p.get(VI) * p.get(BW));
      case M4 -> 0.4 * p.get(CL) / (p.get(VI) * p.get(BW));
      case M30 -> 1.5 * p.get(M1);
      case IPB -> p.get(IB) * p.get(VI);
      case ILB -> p.get(M2) * p.get(IPB) / (p.get(M1) + p.get(M30));
      case U2SS -> (p.get(M2) + p.get(M4)) * p.get(IPB) - p.get(M1) * p.get(ILB);
      case ISC1SS -> p.get(U2SS) / (p.get(KA1) + p.get(KD));
      case ISC2SS -> p.get(KD) * p.get(ISC1SS) / p.get(KA2);
      case GPB -> p.get(GB) * p.get(VG);
      case GTB ->
          (p.get(FSNC) + basalExcretion(p) - p.get(EGPB) + p.get(K1) * p.get(GPB)) / p.get(K2);
      case VM0 ->
          (p.get(EGPB) - p.get(FSNC) - basalExcretion(p)) * (p.get(KM0) + p.get(GTB)) / p.get(GTB);
      case KP1 -> p.get(EGPB) + p.get(KP2) * p.get(GPB) + p.get(KP3) * p.get(IB);
      default -> throw new ImpossibleSubjectException(symbol + " is missing");
    };
  }

  // Zero for nearly everyone; without it, a subject above the renal threshold would drift.
  private static double basalExcretion(UvaPhysiology p) {
    return p.get(KE1) * Math.max(0, p.get(GPB) - p.get(KE2));
  }
}
