package org.glucotrial.control;

/** Steers one subject's pump through one run. It may keep state, and is called by one thread. */
@FunctionalInterface
public interface Controller {
  /**
   * Called every five minutes from minute 0, whether or not there is a reading, and after whatever
   * the wearer does in that minute. If it throws, the run fails.
   */
  Action decide(Observation now);
}
