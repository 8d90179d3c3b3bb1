package org.glucotrial.person.physiology;

/** The insulin of boluses and of a pump. Each model of the body says how it is absorbed. */
public enum RapidInsulin {
  /** Lispro or aspart. */
  STANDARD,
  /** Faster aspart. */
  FASTER
}
