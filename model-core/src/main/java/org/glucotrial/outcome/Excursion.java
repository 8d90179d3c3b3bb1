package org.glucotrial.outcome;

/**
 * An unbroken stay below a threshold.
 *
 * @param cutShort whether a gap or the signal's end, not recovery, ended it
 */
public record Excursion(
    int thresholdMgDl, int startMinute, int durationMin, double nadirMgDl, boolean cutShort) {}
