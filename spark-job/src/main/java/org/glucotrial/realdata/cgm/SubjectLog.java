package org.glucotrial.realdata.cgm;

import java.util.List;

/** The insulin and fingersticks of one subject in one file. */
record SubjectLog(String subject, List<Dose> doses, List<BasalSchedule> schedules)
    implements SubjectData {
  @Override
  public SubjectLog of(String other) {
    return new SubjectLog(other, doses, schedules);
  }
}
