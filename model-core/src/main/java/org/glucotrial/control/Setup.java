package org.glucotrial.control;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What is programmed into the pump before a run: the subject's therapy, and the parameters. */
public interface Setup {
  /**
   * The basal rate before any schedule; see {@link Observation#scheduledBasalUPerH}. On injections,
   * the rate that the daily dose stands for.
   */
  double basalUPerH();

  /**
   * The carbohydrate that one unit of insulin covers, before any schedule; see {@link
   * Observation#carbRatioGPerU}.
   */
  double carbRatioGPerU();

  /** How far one unit of insulin is taken to lower glucose. */
  double correctionFactorMgDlPerU();

  /** The target of the wearer's own boluses. */
  double targetMgDl();

  /** The protocol's value for one of {@link ControllerFactory#parameters}, or else its default. */
  double get(ControllerParameter parameter);

  /** The same for one of {@link ControllerFactory#textParameters}. */
  default String get(TextParameter parameter) {
    return parameter.standard();
  }

  /** The subject's name, as in the tables. */
  default String subject() {
    return "";
  }

  /** Body weight. A trial always gives it; NaN from a {@code Setup} that does not know it. */
  default double weightKg() {
    return Double.NaN;
  }

  /**
   * The subject's usual basal and bolus insulin in a day. A trial always gives it; NaN otherwise.
   */
  default double totalDailyInsulinU() {
    return Double.NaN;
  }

  /**
   * The basal rate from each minute of the day on, starting at 0, before exercise or any revision
   * of doses.
   */
  default NavigableMap<Integer, Double> basalScheduleUPerH() {
    return new TreeMap<>(Map.of(0, basalUPerH()));
  }

  /** The carb ratio from each minute of the day on, starting at 0, before any revision of doses. */
  default NavigableMap<Integer, Double> carbRatioScheduleGPerU() {
    return new TreeMap<>(Map.of(0, carbRatioGPerU()));
  }

  /**
   * For the controller's own random numbers: from 0 to under 2^31, and the same in every arm of a
   * subject and repetition.
   */
  default long seed() {
    return 0;
  }
}
