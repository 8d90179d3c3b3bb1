package org.glucotrial.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.numeric.stats.Holm;
import org.glucotrial.numeric.stats.Interval;
import org.glucotrial.numeric.stats.JensenShannon;
import org.glucotrial.numeric.stats.KolmogorovSmirnov;
import org.glucotrial.numeric.stats.SignTest;
import org.glucotrial.numeric.stats.SignTestPower;
import org.glucotrial.numeric.stats.SignedRankTest;
import org.glucotrial.protocol.question.Measure;
import org.glucotrial.protocol.question.Pairing;
import org.jspecify.annotations.Nullable;

/**
 * One arm against one baseline on one series: a row of the comparisons table, but for Holm's
 * columns.
 */
final class Contrast {
  /** Averaging repetitions can leave rounding where two arms agree; that is a tie. */
  private static final double RELATIVE_TIE = 1e-13;

  private static final List<String> COLUMNS = StatisticsTables.COMPARISONS.columnNames();

  private final @Nullable Object[] cells = new Object[COLUMNS.size()];

  private Contrast() {}

  /** Empty if the arms have nothing to compare. */
  static Optional<List<@Nullable Object>> row(
      Design design,
      Series series,
      Pairing pairing,
      int baselineArm,
      ArmSample arm,
      ArmSample baseline) {
    Measure measure = series.measure();
    Contrast contrast = new Contrast();
    if (measure.isPooled()) {
      contrast.set("n", arm.distribution.size());
    } else if (!contrast.setPaired(
        measure, pairing.margins().get(measure.name()), arm, baseline, design.repetitions())) {
      return Optional.empty();
    }
    KolmogorovSmirnov ks = KolmogorovSmirnov.of(arm.distribution, baseline.distribution);
    contrast.set("arm", design.arms().get(pairing.arm()));
    contrast.set("baseline", design.arms().get(baselineArm));
    contrast.set("window", series.window().label());
    contrast.set("signal", series.signal().label());
    contrast.set("metric", measure.name());
    contrast.set("ks_d", ks.distance());
    contrast.set("ks_p", ks.p());
    contrast.set(
        "jsd",
        measure.isCount()
            ? JensenShannon.byValue(arm.distribution, baseline.distribution)
            : JensenShannon.binned(arm.distribution, baseline.distribution));
    contrast.set("comparison", pairing.comparison());
    return Optional.of(Arrays.asList(contrast.cells));
  }

  private void set(String column, @Nullable Object value) {
    cells[COLUMNS.indexOf(column)] = value;
  }

  private boolean setPaired(
      Measure measure,
      @Nullable Double margin,
      ArmSample arm,
      ArmSample baseline,
      int repetitions) {
    Distribution differences = Distribution.of(differences(arm.bySubject, baseline.bySubject));
    if (differences.size() == 0) {
      return false;
    }
    Interval interval = Interval.ofMedian(differences);
    SignTest sign = SignTest.of(differences);
    boolean up = measure.higherIsBetter();
    set("n", differences.size());
    set("median_difference", differences.median());
    set("ci_low", interval.low());
    set("ci_high", interval.high());
    set("sign_p", sign.twoSidedP());

    set("wilcoxon_p", SignedRankTest.twoSidedP(differences));
    set("mean_difference", differences.mean());
    set("mc_se", differences.standardError());
    Interval ofMean = Interval.ofMean(differences);
    set("mean_ci_low", ofMean.low());
    set("mean_ci_high", ofMean.high());
    if (measure.hasDirection()) {
      set("sign_p_worse", up ? sign.lessP() : sign.greaterP());
      set("n_better", up ? sign.positive() : sign.negative());
      set("n_worse", up ? sign.negative() : sign.positive());
    }
    if (repetitions > 1) {
      set(
          "mc_se_repetitions",
          repetitionError(differences(arm.byScenario, baseline.byScenario), repetitions));
    }
    if (margin != null) {
      double mostHarm = up ? -interval.low() : interval.high();
      double leastHarm = up ? -interval.high() : interval.low();
      set("margin", margin);
      set(
          "verdict",
          mostHarm < margin ? "non-inferior" : leastHarm > margin ? "inferior" : "inconclusive");
    }
    return true;
  }

  static double[] differences(double[] arm, double[] baseline) {
    double[] differences = new double[arm.length];
    for (int i = 0; i < arm.length; i++) {
      differences[i] =
          Math.abs(arm[i] - baseline[i]) <= RELATIVE_TIE * Math.abs(arm[i])
              ? 0
              : arm[i] - baseline[i];
    }
    return differences;
  }

  /** The part of the mean difference's standard error that more repetitions would remove. */
  private static double repetitionError(double[] byScenario, int repetitions) {
    double variance = 0;
    int subjects = 0;
    for (int from = 0; from < byScenario.length; from += repetitions) {
      double error =
          Distribution.of(Arrays.copyOfRange(byScenario, from, from + repetitions)).standardError();
      if (!Double.isNaN(error)) {
        variance += error * error;
        subjects++;
      }
    }
    return Math.sqrt(variance) / subjects;
  }

  /** Fills in Holm's columns for rows that make up one family. */
  static void adjust(List<List<@Nullable Object>> family) {
    adjust(family, "sign_p", 2, "holm_p");
    adjust(family, "sign_p_worse", 1, "holm_p_worse");
  }

  private static void adjust(
      List<List<@Nullable Object>> family, String raw, int sides, String adjusted) {
    double[] p = family.stream().mapToDouble(row -> number(row, raw)).toArray();
    double[] untied =
        family.stream()
            .mapToDouble(row -> number(row, "n_better") + number(row, "n_worse"))
            .toArray();
    double[] holm = Holm.adjust(p);
    double[] least =
        SignTestPower.leastHolmP(
            p, Arrays.stream(untied).mapToLong(n -> (long) n).toArray(), sides);
    for (int i = 0; i < p.length; i++) {
      List<@Nullable Object> row = family.get(i);
      row.set(COLUMNS.indexOf(adjusted), holm[i]);
      row.set(COLUMNS.indexOf("least_" + adjusted), Double.isNaN(untied[i]) ? null : least[i]);
    }
  }

  private static double number(List<@Nullable Object> row, String column) {
    return row.get(COLUMNS.indexOf(column)) instanceof Number value
        ? value.doubleValue()
        : Double.NaN;
  }
}
