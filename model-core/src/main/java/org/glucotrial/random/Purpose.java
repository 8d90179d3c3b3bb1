package org.glucotrial.random;

/** What a stream is for. Streams are keyed by the name, so renaming one changes results. */
public enum Purpose {
  PHYSIOLOGY,
  HABITS,
  SENSITIVITY_PATTERN,
  SENSITIVITY,
  MEALS,
  COUNTING_ERROR,
  SENSOR_ERROR,
  GAPS,
  FINGERSTICK,
  RECHECK,
  REFERENCE_ERROR,
  SENSOR_LIFE,
  RESAMPLING
}
