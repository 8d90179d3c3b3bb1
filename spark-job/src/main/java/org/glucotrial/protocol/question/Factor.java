package org.glucotrial.protocol.question;

import java.io.Serializable;
import java.util.List;
import org.glucotrial.protocol.cohort.CohortColumns;
import org.jspecify.annotations.Nullable;

/**
 * One entry under {@code by}: something that splits the subjects into subgroups.
 *
 * @param column of the subjects table, unless the cohort file has its own
 * @param cuts ascending; empty if the values themselves decide
 */
public record Factor(String name, String column, CohortColumns.@Nullable Own own, List<Double> cuts)
    implements Serializable {
  public static final int MOST_SUBGROUPS = 30;
}
