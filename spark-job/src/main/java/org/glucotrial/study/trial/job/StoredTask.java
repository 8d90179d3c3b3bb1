package org.glucotrial.study.trial.job;

import org.glucotrial.person.cohort.Subject;
import org.glucotrial.simulation.Arm;
import org.glucotrial.simulation.RunLength;
import org.glucotrial.simulation.Scenario;

/** All that it takes to simulate one task of a finished trial again. */
public record StoredTask(long seed, Subject subject, int repetition, RunLength length, Arm arm) {
  Scenario scenario() {
    return new Scenario(seed, subject, repetition, length);
  }

  /** The days of its run-in, as a task in which they count. */
  StoredTask runIn() {
    return new StoredTask(seed, subject, repetition, RunLength.of(length.runInDays()), arm);
  }
}
