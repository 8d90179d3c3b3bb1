package org.glucotrial.person.cohort;

import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.Population;

/** How a therapy follows from a subject's titration. */
public enum TherapyMethod {
  /** The guidelines of Davidson et al. 2008 (Vettoretti 2017, eqs. 4.1 to 4.3). */
  DAVIDSON,
  /** The titrated carb ratio and the steady-state basal. */
  TITRATED,
  /**
   * That of each subject's age group: Davidson's for adults, unless their body needs its steady
   * basal, and titrated for the young.
   */
  POPULATION;

  static TherapyMethod of(Population population) {
    return population == Population.ADULT ? DAVIDSON : TITRATED;
  }

  /** What this comes to on a body, as the method of an arm that names none. */
  public TherapyMethod asStandardOn(BodyModel body) {
    return body.needsItsSteadyBasal() ? TITRATED : this;
  }
}
