package org.glucotrial.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;

/** Saves text as people and their programs do, whole or damaged. All is decided by one seed. */
public final class Texts implements Closeable {
  private static final List<String> CHARSETS =
      List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252");
  public static final List<String> ODD_VALUES =
      List.of(
          "",
          "0",
          "-1",
          "1",
          "0.5",
          "1e999",
          "1e-300",
          "99999999999999999999",
          "2147483647",
          "999",
          "NaN",
          "off",
          "x",
          "[]",
          "{}",
          "[[1]]",
          "{a: 1}",
          "\"\\0\"",
          "\"\\UFFFFFFFF\"",
          "\"a\\nb\"",
          "\u0663");
  private static final String ODD_CHARACTERS = "{}[]:,;-+&*!%?|#\"'\n\t 09eTZ.\\\0\u00e9";
  private static final Pattern VALUE = Pattern.compile("[\\w.+-]+");

  public final Random random;
  private final Path file;

  public Texts(long seed) throws IOException {
    random = new Random(seed);
    file = Files.createTempFile("text", ".txt");
  }

  public Location location() {
    return Location.of(file.toString(), new Storage());
  }

  public <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  public <T> List<T> shuffled(Collection<T> items) {
    List<T> shuffled = new ArrayList<>(items);
    Collections.shuffle(shuffled, random);
    return shuffled;
  }

  /** In any encoding, with any line ends. */
  public Location save(String text) throws IOException {
    Files.writeString(
        file, text.replace("\n", any(List.of("\n", "\r\n", "\r"))), Charset.forName(any(CHARSETS)));
    return location();
  }

  /**
   * A CSV text without quotes, with its rows and columns in any order, and any delimiter and
   * decimal mark.
   */
  public Location saveTable(String csv) throws IOException {
    List<List<String>> rows = csv.lines().map(line -> List.of(line.split(",", -1))).toList();
    List<Integer> columns = shuffled(IntStream.range(0, rows.get(0).size()).boxed().toList());
    String delimiter = any(List.of(",", ";", "\t", "|"));
    char decimalMark = any(List.of('.', ','));
    String quote = random.nextBoolean() || delimiter.charAt(0) == decimalMark ? "\"" : "";
    return save(
        Stream.concat(Stream.of(rows.get(0)), shuffled(rows.subList(1, rows.size())).stream())
            .map(
                row ->
                    columns.stream()
                        .map(column -> quote + row.get(column).replace('.', decimalMark) + quote)
                        .collect(Collectors.joining(delimiter)))
            .collect(Collectors.joining("\n", "", any(List.of("", "\n")))));
  }

  /**
   * With a few values or characters replaced, or a stretch lost or repeated, or the end cut off.
   */
  public Location saveDamaged(String whole) throws IOException {
    StringBuilder text = new StringBuilder(whole);
    for (int edits = 1 + random.nextInt(2); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + random.nextInt(40));
      List<MatchResult> values = VALUE.matcher(text).results().toList();
      switch (random.nextInt(values.isEmpty() ? 5 : 10)) {
        case 0 -> text.setLength(at);
        case 1 -> text.delete(at, end);
        case 2 -> text.insert(at, text.substring(at, end));
        case 3, 4 ->
            text.replace(
                at,
                at + random.nextInt(2),
                String.valueOf(ODD_CHARACTERS.charAt(random.nextInt(ODD_CHARACTERS.length()))));
        default -> {
          MatchResult value = any(values);
          text.replace(value.start(), value.end(), any(ODD_VALUES));
        }
      }
    }
    Files.writeString(file, text);
    return location();
  }

  /** With a few bytes changed. */
  public Location saveDamaged(byte[] whole) throws IOException {
    byte[] bytes = whole.clone();
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    Files.write(file, bytes);
    return location();
  }

  /**
   * The same YAML in any style, with comments, and with its keys in any order but under those
   * named.
   */
  public String yaml(Object value, Set<String> ordered) {
    FlowStyle style = any(List.of(FlowStyle.values()));
    return new Dump(
            DumpSettings.builder()
                .setDefaultFlowStyle(style)
                .setIndent(2 + random.nextInt(3))
                .setSplitLines(false)
                .setDereferenceAliases(true)
                .build())
        .dumpToString(reordered(value, "", ordered))
        .lines()
        .map(line -> line + any(List.of("\n", "\n", "\n\n", " # days: [\n", "\n# arms: {\n")))
        .collect(Collectors.joining());
  }

  private Object reordered(Object value, String key, Set<String> ordered) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> entries = new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry :
          ordered.contains(key) ? map.entrySet() : shuffled(map.entrySet())) {
        entries.put(
            entry.getKey(), reordered(entry.getValue(), entry.getKey().toString(), ordered));
      }
      return entries;
    }
    return value instanceof List<?> list
        ? list.stream().map(item -> reordered(item, key, ordered)).toList()
        : value;
  }

  /** Reading may succeed; if it fails, it is with one line that begins with this file. */
  public void assertReadOrRefused(ThrowingCallable reading) throws IOException {
    Throwable thrown = catchThrowable(reading);
    if (thrown != null) {
      String text = Files.readString(file, StandardCharsets.ISO_8859_1);
      assertThat(thrown).as(text).isInstanceOf(BadInputException.class);
      assertThat(thrown.getMessage()).as(text).startsWith(file.toString()).hasLineCount(1);
    }
  }

  @Override
  public void close() throws IOException {
    Files.delete(file);
  }
}
