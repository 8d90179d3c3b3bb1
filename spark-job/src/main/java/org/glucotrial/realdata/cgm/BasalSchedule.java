package org.glucotrial.realdata.cgm;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.io.input.BoundedReader;
import org.apache.commons.lang3.StringUtils;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Source;
import org.glucotrial.input.TextFile;
import org.glucotrial.input.table.CellParsers;
import org.glucotrial.method.recording.TherapyLog;
import org.glucotrial.store.Json;
import org.jspecify.annotations.Nullable;

/**
 * A pump's usual rates through the day, from one of Nightscout's profiles.
 *
 * @param zone null if the profile names none
 * @param ratesUPerH by the second of the day at which each begins
 */
record BasalSchedule(
    String name, long fromUtcS, @Nullable ZoneId zone, SortedMap<Integer, Double> ratesUPerH)
    implements Serializable {
  private static final Pattern START =
      Pattern.compile("(?s)\\s*[\\[{].*(\"defaultProfile\"\\s*:|\"store\"\\s*:\\s*\\{).*");
  private static final int MAX_CHARS = 32 << 20;

  static boolean areIn(Source source) throws IOException {
    try (InputStream in = source.open()) {
      return START
          .matcher(
              new String(in.readNBytes(4096), StandardCharsets.ISO_8859_1)
                  .replaceAll("[^\\x01-\\x7f]", ""))
          .matches();
    }
  }

  /** The default profile of each document. */
  static List<BasalSchedule> read(Source source) throws IOException {
    List<BasalSchedule> schedules = new ArrayList<>();
    try (Reader text = new BoundedReader(TextFile.of(source).open(), MAX_CHARS);
        MappingIterator<JsonNode> documents =
            Json.MAPPER.readerFor(JsonNode.class).readValues(text)) {
      while (documents.hasNextValue()) {
        schedules.add(of(source, documents.nextValue()));
      }
    } catch (JsonProcessingException | DateTimeException e) {
      throw new BadInputException(
          source.name(),
          "this Nightscout profile is cut short, is over "
              + (MAX_CHARS >> 20)
              + " MiB, or has a start, time or zone that cannot be read");
    }
    return schedules;
  }

  private static BasalSchedule of(Source source, JsonNode document) {
    JsonNode store = document.path("store");
    String name =
        document.path("defaultProfile").asText(store.size() == 1 ? store.fieldNames().next() : "");
    JsonNode profile = store.path(name);
    SortedMap<Integer, Double> rates = new TreeMap<>();
    for (JsonNode rate : profile.path("basal")) {
      int second =
          rate.has("time")
              ? LocalTime.parse(StringUtils.leftPad(rate.path("time").asText(), 5, '0'))
                  .toSecondOfDay()
              : rate.path("timeAsSeconds").asInt(-1);
      rates.put(second, CellParsers.number(rate.path("value").asText()));
    }
    if (rates.isEmpty()
        || rates.firstKey() < 0
        || !rates.values().stream()
            .allMatch(rate -> rate >= 0 && rate <= TherapyLog.MAX_BASAL_U_PER_H)) {
      throw new BadInputException(
          source.name(), "a Nightscout profile has no basal rates that can be read");
    }
    String start = document.path("startDate").asText(document.path("created_at").asText(""));
    // Loop writes a fixed offset as ETC/GMT+5.
    String zone = profile.path("timezone").asText("").replace("ETC/", "Etc/");
    return new BasalSchedule(
        name,
        start.isEmpty() ? 0 : OffsetDateTime.parse(start).toEpochSecond(),
        zone.isEmpty() ? null : ZoneId.of(zone),
        rates);
  }
}
