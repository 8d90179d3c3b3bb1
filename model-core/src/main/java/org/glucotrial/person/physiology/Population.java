package org.glucotrial.person.physiology;

import java.util.Locale;

/** An age group. */
public enum Population {
  ADULT,
  ADOLESCENT,
  CHILD;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
