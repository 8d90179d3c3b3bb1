package org.glucotrial.studyfile;

import java.util.Map;
import org.glucotrial.cgm.DateOrder;
import org.glucotrial.input.GlucoseUnit;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a study's files. They must tell the rest by themselves.
 *
 * @param columns the names that flags give; "none" for a column to ignore
 */
public record StudyFormat(
    Map<Role, String> columns, @Nullable GlucoseUnit unit, @Nullable DateOrder dateOrder) {
  boolean ignores(Role role) {
    return "none".equals(columns.get(role));
  }
}
