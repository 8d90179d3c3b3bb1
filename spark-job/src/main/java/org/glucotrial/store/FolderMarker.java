package org.glucotrial.store;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.glucotrial.input.Location;
import org.glucotrial.input.Words;
import org.jspecify.annotations.Nullable;

/**
 * A folder's first file. It marks the folder as ours, lists what we may put in it, and says what
 * was asked for, so that a stopped run can be resumed.
 *
 * @param request null for a command that cannot be resumed
 * @param schemas each table's columns and their types; null without a request, and from release 1
 * @param settingsHash the request's; null without one, and from releases 1 and 2
 */
public record FolderMarker(
    int formatVersion,
    int modelVersion,
    List<String> entries,
    @Nullable Provenance request,
    @Nullable Map<String, List<String>> schemas,
    @Nullable String settingsHash) {
  /** Empty if there is none, or it was never written whole. */
  public static Optional<FolderMarker> of(Location folder) throws IOException {
    Location file = folder.child(Layout.MARKER);
    try {
      JsonNode json = file.isFile() ? Json.read(file) : null;
      return json != null && json.path("entries").isArray()
          ? Optional.of(Json.MAPPER.treeToValue(json, FolderMarker.class))
          : Optional.empty();
    } catch (JacksonException e) {
      return Optional.empty();
    }
  }

  static Map<String, List<String>> schemasOf(List<Table> tables) {
    Map<String, List<String>> schemas = new LinkedHashMap<>();
    for (Table table : tables) {
      schemas.put(
          table.name(),
          table.columns().stream()
              .map(column -> column.name() + " " + Words.kebab(column.type()))
              .toList());
    }
    return schemas;
  }
}
