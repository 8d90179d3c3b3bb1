package org.glucotrial.cgm;

import org.glucotrial.recording.TherapyLog;

/** The insulin and fingersticks of one subject in one file. */
public record SubjectLog(String subject, TherapyLog log) implements SubjectData {}
