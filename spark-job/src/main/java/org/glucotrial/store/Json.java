package org.glucotrial.store;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.glucotrial.input.Location;

/** The one JSON mapper. Records are objects with snake_case keys. */
public final class Json {
  public static final ObjectMapper MAPPER =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private Json() {}

  public static void write(Location file, Object value) throws IOException {
    file.write(text(value).getBytes(StandardCharsets.UTF_8));
  }

  static String text(Object value) throws IOException {
    return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n";
  }

  public static JsonNode read(Location file) throws IOException {
    return MAPPER.readTree(file.readAll());
  }

  public static <T> T read(Location file, Class<T> type) throws IOException {
    return MAPPER.readValue(file.readAll(), type);
  }

  /** The map as it will be when read back, so that a report is the same before and after. */
  static Map<String, Object> asRead(Map<String, Object> map) {
    try {
      return MAPPER.readValue(
          MAPPER.writeValueAsBytes(map), new TypeReference<Map<String, Object>>() {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
