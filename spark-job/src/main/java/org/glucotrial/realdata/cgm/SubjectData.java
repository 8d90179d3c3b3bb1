package org.glucotrial.realdata.cgm;

import java.io.Serializable;

/** What a file holds of one subject. */
public sealed interface SubjectData extends Serializable permits SensorSeries, SubjectLog {
  String subject();

  /** The same, as another subject's. */
  SubjectData of(String other);
}
