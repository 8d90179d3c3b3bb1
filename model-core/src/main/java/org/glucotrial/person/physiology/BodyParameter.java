package org.glucotrial.person.physiology;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** A parameter of a {@link BodyModel}, as cohort files and the table of subjects have it. */
public interface BodyParameter {
  /** As it was published. */
  String symbol();

  /** The name in tables, which ends in the unit. */
  String column();

  String meaning();

  double min();

  double max();

  /** Whether it follows from others, unless it is given. */
  boolean isDerived();

  /** Returns the value if it is in range. The verb says how the parameter came by it. */
  default double checked(double value, String verb) {
    if (!(value >= min() && value <= max())) {
      throw new ImpossibleSubjectException(
          String.format(
              Locale.ROOT,
              "%s (%s) %s %s, but must be from %s to %s",
              symbol(),
              column(),
              verb,
              plain(value),
              plain(min()),
              plain(max())));
    }
    return value;
  }

  static String plain(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
