package org.glucotrial.study.trial.report;

import org.glucotrial.protocol.question.Measure;
import org.glucotrial.report.Difference;
import org.glucotrial.report.NumberText;
import org.glucotrial.report.ThesisOutcome;
import org.jspecify.annotations.Nullable;

/**
 * A metric as a reader meets it.
 *
 * @param name for sentences, such as "time under 70 mg/dL"
 * @param brief for a list of times, such as "under 70"
 * @param heading for a column or an axis, with the unit
 * @param scale from the unit of the tables to the one that is shown
 * @param thesis the outcome whose units it has, if it has the thesis's
 */
record Quantity(
    Measure measure,
    String name,
    String brief,
    String heading,
    String unit,
    double scale,
    int decimals,
    @Nullable ThesisOutcome thesis) {
  static final String PERCENT = "%";

  String metric() {
    return measure.name();
  }

  /** Positive if this value, or this difference, is the worse for being greater. */
  double loss(double value) {
    return measure.higherIsBetter() ? -value : value;
  }

  /** Without the unit. */
  String number(double value) {
    return NumberText.fixed(scale * value, decimals);
  }

  /** With the unit, and with the digits that it takes not to read as 0. */
  String text(double value) {
    return withUnit(
        NumberText.fixed(scale * value, Difference.of(value, scale, unit, decimals).decimals()));
  }

  String withUnit(String number) {
    return number + (unit.isEmpty() || unit.equals(PERCENT) ? "" : " ") + unit;
  }

  String differenceUnit() {
    return unit.equals(PERCENT) ? "points" : unit;
  }

  Difference difference(double value) {
    return thesis == null
        ? Difference.of(value, scale, differenceUnit(), decimals)
        : Difference.of(thesis, value);
  }
}
