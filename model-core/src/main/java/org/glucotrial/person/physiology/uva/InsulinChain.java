package org.glucotrial.person.physiology.uva;

/** The linear part of the model, from the pump to insulin's action, and its exact minute step. */
final class InsulinChain {
  static final int INPUT = 0;
  static final int S1 = 1;
  static final int S2 = 2;
  static final int IP = 3;
  static final int IL = 4;
  static final int X = 5;
  static final int I1 = 6;
  static final int XL = 7;

  private static final int SIZE = 8;

  // The rates are at most about 20 a minute; after 10 halvings, 6 terms are exact in floats.
  private static final int HALVINGS = 10;
  private static final int TAYLOR_TERMS = 6;

  private InsulinChain() {}

  /** The matrix that takes the states one minute on, under a constant input. */
  static double[][] minuteStep(UvaPhysiology p) {
    return minuteStep(p, S1);
  }

  /** The same, for an input that enters another state. */
  static double[][] minuteStep(UvaPhysiology p, int entered) {
    double[][] rates = new double[SIZE][SIZE];
    rates[entered][INPUT] = 1;
    rates[S1][S1] = -(p.get(UvaParameter.KA1) + p.get(UvaParameter.KD));
    rates[S2][S1] = p.get(UvaParameter.KD);
    rates[S2][S2] = -p.get(UvaParameter.KA2);
    rates[IP][S1] = p.get(UvaParameter.KA1);
    rates[IP][S2] = p.get(UvaParameter.KA2);
    rates[IP][IP] = -(p.get(UvaParameter.M2) + p.get(UvaParameter.M4));
    rates[IP][IL] = p.get(UvaParameter.M1);
    rates[IL][IP] = p.get(UvaParameter.M2);
    rates[IL][IL] = -(p.get(UvaParameter.M1) + p.get(UvaParameter.M30));
    rates[X][IP] = p.get(UvaParameter.P2U) / p.get(UvaParameter.VI);
    rates[X][X] = -p.get(UvaParameter.P2U);
    rates[I1][IP] = p.get(UvaParameter.KI) / p.get(UvaParameter.VI);
    rates[I1][I1] = -p.get(UvaParameter.KI);
    rates[XL][I1] = p.get(UvaParameter.KI);
    rates[XL][XL] = -p.get(UvaParameter.KI);
    return exponential(rates);
  }

  /** The states at which plasma insulin rests at Ib, as far as the liver. */
  static double[] steadyState(UvaPhysiology p) {
    double[] state = new double[IL + 1];
    state[IP] = p.get(UvaParameter.IB) * p.get(UvaParameter.VI);
    state[IL] =
        p.get(UvaParameter.M2) * state[IP] / (p.get(UvaParameter.M1) + p.get(UvaParameter.M30));
    state[INPUT] =
        (p.get(UvaParameter.M2) + p.get(UvaParameter.M4)) * state[IP]
            - p.get(UvaParameter.M1) * state[IL];
    state[S1] = state[INPUT] / (p.get(UvaParameter.KA1) + p.get(UvaParameter.KD));
    state[S2] = p.get(UvaParameter.KD) * state[S1] / p.get(UvaParameter.KA2);
    return state;
  }

  /** By scaling and squaring. */
  private static double[][] exponential(double[][] rates) {
    double[][] result = new double[SIZE][SIZE];
    for (int i = 0; i < SIZE; i++) {
      result[i][i] = 1;
    }
    for (int term = TAYLOR_TERMS; term >= 1; term--) {
      result = product(rates, result);
      double factor = 1.0 / (term << HALVINGS);
      for (int row = 0; row < SIZE; row++) {
        for (int column = 0; column < SIZE; column++) {
          result[row][column] = (row == column ? 1 : 0) + result[row][column] * factor;
        }
      }
    }
    for (int i = 0; i < HALVINGS; i++) {
      result = product(result, result);
    }
    return result;
  }

  /** Half of the left one's entries are zero, and each subject takes 32 of these. */
  private static double[][] product(double[][] left, double[][] right) {
    double[][] product = new double[SIZE][];
    for (int row = 0; row < SIZE; row++) {
      double[] sums = new double[SIZE];
      for (int k = 0; k < SIZE; k++) {
        double weight = left[row][k];
        for (int column = 0; weight != 0 && column < SIZE; column++) {
          sums[column] += weight * right[k][column];
        }
      }
      product[row] = sums;
    }
    return product;
  }
}
