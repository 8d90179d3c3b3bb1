package org.glucotrial.accuracystudy;

import java.util.Map;
import org.glucotrial.cgm.DateOrder;
import org.glucotrial.input.GlucoseUnit;
import org.jspecify.annotations.Nullable;

/**
 * How to read a study's files and which pairs to keep.
 *
 * @param columns the names that flags give; "none" for a column to ignore
 * @param maxOffsetMin how far apart a reference and a reading may be, where two series are paired
 */
public record ReadingOptions(
    Map<Role, String> columns,
    @Nullable GlucoseUnit unit,
    @Nullable DateOrder dateOrder,
    double maxOffsetMin,
    double minReferenceMgDl,
    double maxReferenceMgDl) {}
