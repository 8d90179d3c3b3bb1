package org.glucotrial.realdata.cgm;

import java.io.Serializable;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.GlucoseUnit;
import org.glucotrial.input.time.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said of the files. Whatever is null is found from each file.
 *
 * @param subject whose all the files are
 * @param therapy null if insulin and fingersticks are not wanted
 */
public record CgmOptions(
    @Nullable String timeColumn,
    @Nullable String dateColumn,
    @Nullable String glucoseColumn,
    @Nullable String subjectColumn,
    @Nullable String subject,
    @Nullable String sensorColumn,
    @Nullable GlucoseUnit unit,
    @Nullable DateOrder dateOrder,
    @Nullable ZoneId zone,
    @Nullable TherapyOptions therapy)
    implements Serializable {

  public CgmOptions withTherapy(TherapyOptions wanted) {
    return new CgmOptions(
        timeColumn,
        dateColumn,
        glucoseColumn,
        subjectColumn,
        subject,
        sensorColumn,
        unit,
        dateOrder,
        zone,
        wanted);
  }

  /** Those that were given, by flag. */
  public Map<String, Object> given() {
    Map<String, Object> given = new LinkedHashMap<>();
    // A null leaves its flag out.
    given.compute("time-column", (flag, absent) -> timeColumn);
    given.compute("glucose-column", (flag, absent) -> glucoseColumn);
    given.compute("subject-column", (flag, absent) -> subjectColumn);
    given.compute("date-column", (flag, absent) -> dateColumn);
    given.compute("subject", (flag, absent) -> subject);
    given.compute("sensor-column", (flag, absent) -> sensorColumn);
    given.compute("unit", (flag, absent) -> unit == null ? null : unit.symbol());
    given.compute(
        "date-order", (flag, absent) -> dateOrder == null ? null : Words.kebab(dateOrder));
    given.compute("zone", (flag, absent) -> zone == null ? null : zone.toString());
    return given;
  }
}
