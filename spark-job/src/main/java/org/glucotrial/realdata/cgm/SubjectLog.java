package org.glucotrial.realdata.cgm;

import java.util.List;
import org.glucotrial.method.recording.Recording;
import org.glucotrial.method.recording.TherapyLog;

/** The insulin and fingersticks of one subject in one file. */
record SubjectLog(String subject, List<Dose> doses, List<BasalSchedule> schedules)
    implements SubjectData {
  @Override
  public SubjectLog of(String other) {
    return new SubjectLog(other, doses, schedules);
  }

  /** On the clock that the file gives. */
  TherapyLog log() {
    return new TherapyJoin(List.of(), new Recording.Builder().build()).log(List.of(this));
  }
}
