package org.glucotrial.setting;

/** What an arm must have for a setting to matter. A warning names the first that is missing. */
public enum Need {
  /** A sensor, even a blinded one. */
  WORN_SENSOR,
  /** A sensor whose readings are shown, and whose alerts sound. */
  WATCHED_SENSOR,
  /** The treatment that doses by the sensor alone. */
  NONADJUNCTIVE_CGM,
  /** The treatment that goes by fingersticks alone. */
  SMBG,
  /** Fingersticks alone, or times without readings in which the meter stands in. */
  LOOKS_BY_METER,
  /** Corrections by the thesis's rule, and not by a bolus calculator. */
  NO_CALCULATOR,
  /** A person who eats and doses by rules, and not by a script. */
  NO_SCRIPT,
  /** A person who can slip, as a script cannot. Even one value of such a setting is warned of. */
  FALLIBLE_PERSON,
  CONTROLLER,
  INJECTIONS,
  PUMP,
  EXERCISE,
  /** Times without readings, warm-up included. */
  GAPS
}
