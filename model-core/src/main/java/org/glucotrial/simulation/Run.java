package org.glucotrial.simulation;

/** One subject, repetition and arm to simulate, with or without its minute-by-minute trace. */
public record Run(Scenario scenario, Arm arm, boolean traced) {}
