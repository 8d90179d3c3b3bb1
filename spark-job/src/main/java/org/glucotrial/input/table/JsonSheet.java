package org.glucotrial.input.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.TextFile;

/**
 * JSON records as a table, streamed: an array of objects, one object a line, or such an array under
 * a key like "entries". The header, on line 0, has every key that occurs.
 */
final class JsonSheet implements Sheet {
  private static final Pattern START = Pattern.compile("\\s*(\\[\\s*[{\\]]|\\{\\s*\")");
  private static final Set<String> WRAPPERS =
      Set.of(
          "entries",
          "data",
          "result",
          "results",
          "records",
          "readings",
          "treatments",
          "sgs",
          "sgvs",
          "egvs",
          "measurements",
          "graphData");
  private static final int MAX_KEYS = 4096;

  private final TextFile file;
  private final Map<String, Integer> columns = new LinkedHashMap<>();

  JsonSheet(TextFile file) throws IOException {
    this.file = file;
    records(line -> true);
  }

  static boolean recognises(String start) {
    return START.matcher(start).lookingAt();
  }

  @Override
  public String kind() {
    return "JSON";
  }

  @Override
  public void scan(Predicate<Line> visitor) throws IOException {
    if (visitor.test(new Line(0, List.copyOf(columns.keySet())))) {
      records(visitor);
    }
  }

  private void records(Predicate<Line> visitor) throws IOException {
    try (JsonParser parser = new JsonFactory().createParser(file.open())) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.START_OBJECT && !object(parser, visitor, true)) {
          return;
        }
      }
    } catch (JsonProcessingException e) {
      // Jackson's own message may quote the file, and with it a name.
      throw new BadInputException(
          file.source().name(),
          e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
          "not valid JSON (is the file cut short?)");
    }
  }

  /** Reads one record, or the records that a wrapper holds. Returns whether to go on. */
  private boolean object(JsonParser parser, Predicate<Line> visitor, boolean mayWrap)
      throws IOException {
    long line = parser.currentTokenLocation().getLineNr();
    Map<String, String> fields = new LinkedHashMap<>();
    boolean wrapper = false;
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      if (parser.nextToken() == JsonToken.START_ARRAY && mayWrap && WRAPPERS.contains(key)) {
        wrapper = true;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          if (parser.currentToken() != JsonToken.START_OBJECT) {
            parser.skipChildren();
          } else if (!object(parser, visitor, false)) {
            return false;
          }
        }
      } else {
        fields.put(key, scalar(parser));
      }
    }
    return wrapper || visitor.test(new Line(line, cells(fields, line)));
  }

  /** Of a nested value, only MongoDB's {"$numberLong": ...} and its like are of use. */
  private static String scalar(JsonParser parser) throws IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      String text = parser.getValueAsString();
      parser.skipChildren();
      return Line.trim(text);
    }
    String text = "";
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      if (parser.nextToken().isScalarValue() && key.startsWith("$")) {
        text = parser.getText();
      }
      parser.skipChildren();
    }
    return text;
  }

  private List<String> cells(Map<String, String> fields, long line) {
    fields.keySet().forEach(key -> columns.putIfAbsent(key, columns.size()));
    if (columns.size() > MAX_KEYS) {
      throw new BadInputException(
          file.source().name(),
          line,
          "not a table: the records have over " + MAX_KEYS + " different keys");
    }
    return columns.keySet().stream().map(key -> fields.getOrDefault(key, "")).toList();
  }
}
