package org.glucotrial.person.behaviour;

/**
 * The ways to manage diabetes of Vettoretti 2017, section 3.4. {@link Rulebook} has their rules.
 */
public enum Treatment {
  SMBG,
  ADJUNCTIVE_CGM,
  NONADJUNCTIVE_CGM,
  /** No rules: a {@link Script} acts instead, while a sensor looks on. */
  SCRIPTED;

  public boolean wearsSensor() {
    return this != SMBG;
  }
}
