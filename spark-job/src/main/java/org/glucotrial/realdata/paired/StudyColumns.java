package org.glucotrial.realdata.paired;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.input.Location;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.Header;
import org.glucotrial.input.table.TableFile;
import org.jspecify.annotations.Nullable;

/** Finds a study file's header, and the column of each role. An absent column is at -1. */
final class StudyColumns {
  private static final String SUBJECT = "(subject|patient|participant)(id|no|number)?";
  private static final List<String> SUBJECT_OR_ID = List.of(SUBJECT + "|id");

  final TableFile table;
  private final Header header;
  private final Map<ColumnRole, Integer> positions = new EnumMap<>(ColumnRole.class);

  StudyColumns(
      Location file, Set<ColumnRole> roles, StudyOptions options, Consumer<String> warnings)
      throws IOException {
    List<ColumnRole> wanted = roles.stream().sorted().toList();
    List<ColumnRole> required = wanted.stream().filter(ColumnRole::isRequired).toList();
    List<String> known = new ArrayList<>(List.of(ColumnRole.PLAIN_GLUCOSE));
    wanted.forEach(role -> known.addAll(role.keys()));
    options.columns().values().forEach(name -> known.addAll(keysOf(name)));
    String expected =
        (required.isEmpty() ? wanted : required)
            .stream()
                .map(role -> "a column named " + role.usualNames + " (or by " + role.flag() + ")")
                .collect(Collectors.joining(", and "));
    table =
        TableFile.open(
            file, Pattern.compile(String.join("|", known)).asMatchPredicate(), expected, warnings);
    header = table.columns();
    wanted.forEach(role -> positions.put(role, find(role, options.columns().get(role), warnings)));
    required.forEach(this::require);
    if (required.size() > 1 && of(ColumnRole.REFERENCE) == of(ColumnRole.DEVICE)) {
      throw header.error(
          header.quoted(of(ColumnRole.DEVICE))
              + " would be both the reference and the device; pairs need two columns, or give the"
              + " references with --reference");
    }
  }

  /** A flag may leave off a column's unit. */
  private static List<String> keysOf(String name) {
    return List.of(TableFile.key(name), TableFile.key(name) + ColumnRole.UNIT);
  }

  private int find(ColumnRole role, @Nullable String name, Consumer<String> warnings) {
    if (name != null) {
      return name.equals(Header.NO_COLUMN)
          ? -1
          : header.requireNamed(only(role, keysOf(name)), role.flag(), name);
    }
    int column = only(role, role.keys());
    if (column < 0) {
      return role.isRequired()
          ? only(role, List.of(ColumnRole.PLAIN_GLUCOSE))
          : role == ColumnRole.SENSOR ? only(role, SUBJECT_OR_ID) : -1;
    }
    // Beside "meter_reading", "meter" may only number the meters.
    int rival =
        firstOtherThan(
            column, role.keys().stream().flatMap(key -> header.find(List.of(key)).stream()));
    if (role.isRequired() && rival >= 0) {
      warnings.accept(
          "%s: %s is taken as the %s, and not %s; choose with %s"
              .formatted(
                  header.file(),
                  header.quoted(column),
                  Words.kebab(role),
                  header.quoted(rival),
                  role.flag()));
    }
    return column;
  }

  private int only(ColumnRole role, List<String> patterns) {
    return header.only(header.find(patterns), "choose with " + role.flag());
  }

  private static int firstOtherThan(int column, Stream<Integer> found) {
    return found.filter(other -> other != column).findFirst().orElse(-1);
  }

  int of(ColumnRole role) {
    return positions.getOrDefault(role, -1);
  }

  /** The column that says whose a sensor is, where that is not the sensor's own. */
  int subject() {
    int sensor = of(ColumnRole.SENSOR);
    return sensor < 0 ? -1 : firstOtherThan(sensor, header.find(List.of(SUBJECT, "id")).stream());
  }

  /** Whether a column of subjects stands in for that of sensors. */
  boolean subjectIsSensor() {
    return header.find(SUBJECT_OR_ID).contains(of(ColumnRole.SENSOR));
  }

  /** Where a spreadsheet may have put a label: the first column, and any with a known name. */
  Set<Integer> ofLabels() {
    Set<Integer> columns = new TreeSet<>(positions.values());
    columns.remove(-1);
    columns.add(0);
    Stream.of(SUBJECT_OR_ID, ColumnRole.SENSOR.keys(), ColumnRole.TIME.keys())
        .map(header::find)
        .forEach(columns::addAll);
    return columns;
  }

  void require(ColumnRole role) {
    if (of(role) < 0) {
      throw header.error(
          "there is no %s column; expected one named %s, or by %s"
                  .formatted(Words.kebab(role), role.usualNames, role.flag())
              + (role == ColumnRole.REFERENCE && positions.containsKey(ColumnRole.DEVICE)
                  ? " (a file of references is given with --reference)"
                  : ""));
    }
  }
}
