package org.glucotrial.store;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * Work that can be resumed.
 *
 * @param tables all that it writes
 * @param settingsHash of all its settings, with the defaults that its protocol leaves out
 * @param resolveAgain the protocol of an earlier request, of some model version, as this release
 *     would record it, which may be with more defaults
 */
public record RunRequest(
    Provenance provenance,
    List<Table> tables,
    Supplier<String> settingsHash,
    BiFunction<Provenance, Integer, Map<String, Object>> resolveAgain) {}
