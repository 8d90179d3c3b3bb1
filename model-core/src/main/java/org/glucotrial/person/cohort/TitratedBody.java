package org.glucotrial.person.cohort;

import java.util.Map;
import java.util.stream.Stream;
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.RestingBody;
import org.glucotrial.setting.Clock;

/**
 * One of a subject's bodies, with the therapy that suits it.
 *
 * @param atRest on the standard insulin
 * @param carbRatioGPerU as titrated; NaN if that is impossible, and the whole therapy is stated
 * @param stated what a cohort file says of this body's therapy, which wins over any method
 */
public record TitratedBody(
    RestingBody atRest,
    Population population,
    double carbRatioGPerU,
    double dailyInsulinU,
    Map<SubjectColumn, Double> stated) {
  private static final double POUNDS_PER_KG = 2.2046226218;

  /** Wide enough for a file whose numbers were rounded to five digits. */
  private static final double SAME_DOSE_TOLERANCE = 2e-3;

  static TitratedBody of(
      RestingBody atRest,
      Population population,
      double carbRatioGPerU,
      double dailyCarbsG,
      Map<SubjectColumn, Double> stated) {
    // Eq. 4.4 of the thesis, whose basal term is misprinted inside the fraction.
    double dailyInsulinU =
        dailyCarbsG / carbRatioGPerU + atRest.physiology().steadyBasalUPerH() * Clock.HOURS_PER_DAY;
    return new TitratedBody(atRest, population, carbRatioGPerU, dailyInsulinU, stated);
  }

  public Physiology physiology() {
    return atRest.physiology();
  }

  public Therapy therapy(TherapyMethod method) {
    boolean davidson =
        (method == TherapyMethod.POPULATION
                ? TherapyMethod.of(population).asStandardOn(physiology().model())
                : method)
            == TherapyMethod.DAVIDSON;
    double weightLb = physiology().weightKg() * POUNDS_PER_KG;
    return new Therapy(
        stated.getOrDefault(
            SubjectColumn.CARB_RATIO_G_PER_U,
            davidson ? 2.8 * weightLb / dailyInsulinU : carbRatioGPerU),
        stated.getOrDefault(
            SubjectColumn.CORRECTION_FACTOR_MGDL_PER_U,
            Therapy.correctionFactorMgDlPerU(dailyInsulinU)),
        stated.getOrDefault(
            SubjectColumn.BASAL_U_PER_H,
            davidson
                ? 0.47 * dailyInsulinU / Clock.HOURS_PER_DAY
                : physiology().steadyBasalUPerH()),
        stated.getOrDefault(SubjectColumn.TARGET_MGDL, physiology().restingMgDl()));
  }

  /**
   * Whether a cohort file states this part of the therapy, and does not merely repeat what the
   * model prescribes, as a file from the cohort command does. No lifestyle changes such a value.
   */
  public boolean isUsersOwn(SubjectColumn dose) {
    // One value may match by chance, so another dose must match too.
    return stated.containsKey(dose)
        && !(isAsPrescribed(dose)
            && SubjectColumn.therapy().stream()
                .anyMatch(
                    other ->
                        other != dose
                            && other != SubjectColumn.TARGET_MGDL
                            && isAsPrescribed(other)));
  }

  private boolean isAsPrescribed(SubjectColumn dose) {
    Double given = stated.get(dose);
    TitratedBody unstated =
        new TitratedBody(atRest, population, carbRatioGPerU, dailyInsulinU, Map.of());
    return given != null
        && Stream.of(TherapyMethod.DAVIDSON, TherapyMethod.TITRATED)
            .anyMatch(
                method -> Math.abs(unstated.dose(dose, method) / given - 1) < SAME_DOSE_TOLERANCE);
  }

  /** Takes one of {@link SubjectColumn#therapy}. */
  public double dose(SubjectColumn column, TherapyMethod method) {
    Therapy therapy = therapy(method);
    return switch (column) {
      case CARB_RATIO_G_PER_U -> therapy.carbRatioGPerU();
      case CORRECTION_FACTOR_MGDL_PER_U -> therapy.correctionFactorMgDlPerU();
      case BASAL_U_PER_H -> therapy.basalUPerH();
      case TARGET_MGDL -> therapy.targetMgDl();
      default -> throw new IllegalArgumentException(column + " is no dose");
    };
  }
}
