package org.glucotrial.store;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Work that can be resumed.
 *
 * @param tables all that it writes
 * @param settingsHash of all its settings, with the defaults that its protocol leaves out
 * @param resolveAgain an earlier request's protocol as this release would record it, which may be
 *     with more defaults
 */
public record RunRequest(
    Provenance provenance,
    List<Table> tables,
    Supplier<String> settingsHash,
    Function<Provenance, Map<String, Object>> resolveAgain) {}
