package org.glucotrial.simulation;

/**
 * One subject, repetition and arm to simulate, with or without its minute-by-minute trace and its
 * decisions.
 */
public record Run(Scenario scenario, Arm arm, boolean traced, boolean explained) {
  public Run(Scenario scenario, Arm arm, boolean traced) {
    this(scenario, arm, traced, false);
  }
}
