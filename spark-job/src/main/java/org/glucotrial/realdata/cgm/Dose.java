package org.glucotrial.realdata.cgm;

import java.io.Serializable;
import org.glucotrial.method.recording.TherapyLog.Kind;
import org.jspecify.annotations.Nullable;

/**
 * An entry of insulin or a fingerstick, before it is put on the clock of its subject's readings.
 *
 * @param utcS {@link #NO_UTC} if the file does not say when it was in UTC
 * @param onlyUtc whether nothing is known of the wearer's clock, so that it is given as UTC
 * @param profile the basal profile that it switches to, at the amount in percent; null for a dose
 */
record Dose(
    Kind kind,
    long clockS,
    long utcS,
    boolean onlyUtc,
    double amount,
    int durationS,
    @Nullable String profile)
    implements Serializable {
  static final long NO_UTC = Long.MIN_VALUE;
}
