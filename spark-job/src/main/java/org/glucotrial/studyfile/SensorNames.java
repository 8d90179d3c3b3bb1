package org.glucotrial.studyfile;

import java.text.Normalizer;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.glucotrial.input.Line;
import org.glucotrial.input.Words;

/**
 * The sensor of each row, named in the same way in all of a study's files. Names are empty in a
 * file that has no such column.
 */
public final class SensorNames {
  /** The fullest first. */
  private enum Naming {
    SUBJECT_AND_SENSOR,
    SUBJECT,
    SENSOR
  }

  private final StudyTable table;

  /** The namings that tell this file's sensors apart. */
  private final Map<Naming, List<String>> namings = new EnumMap<>(Naming.class);

  private SensorNames(StudyTable table, boolean idIsSubject) {
    this.table = table;
    int column = table.columns.of(Role.SENSOR);
    List<String> sensors = cells(column);
    if (column >= 0) {
      requireNames(column);
    }
    boolean bySubject = table.columns.subjectIsSensor();
    if (bySubject) {
      namings.put(Naming.SUBJECT, sensors);
    }
    if (!bySubject || isId(column)) {
      namings.put(Naming.SENSOR, sensors);
    }
    int subject = table.columns.subject();
    if (subject >= 0
        && (!isId(subject) || (idIsSubject && !numbersRows(cells(subject), sensors)))) {
      addSubjects(subject, sensors);
    }
  }

  /** For each table: the sensor alone, unless subjects share their sensors' names. */
  public static List<List<String>> shortest(List<StudyTable> tables) {
    return alike(tables, false, List.of(Naming.SENSOR, Naming.SUBJECT_AND_SENSOR, Naming.SUBJECT));
  }

  /** For each table: subject/sensor, wherever all have both. Here an id counts as a subject. */
  public static List<List<String>> fullest(List<StudyTable> tables) {
    return alike(tables, true, List.of(Naming.values()));
  }

  /**
   * By the first naming under which the files have a sensor in common; else each by its fullest.
   */
  private static List<List<String>> alike(
      List<StudyTable> tables, boolean idIsSubject, List<Naming> preferred) {
    List<SensorNames> files =
        tables.stream().map(table -> new SensorNames(table, idIsSubject)).toList();
    for (Naming naming : preferred) {
      List<List<String>> names =
          files.stream().map(file -> file.namings.getOrDefault(naming, List.of())).toList();
      Set<String> first = new HashSet<>(names.get(0));
      if (names.stream().noneMatch(own -> Collections.disjoint(first, own))) {
        return names;
      }
    }
    return files.stream().map(file -> file.namings.values().iterator().next()).toList();
  }

  /** An id may be a subject's, a sensor's or a row's. */
  private boolean isId(int column) {
    return table.file.keys().get(column).equals("id");
  }

  private void addSubjects(int column, List<String> sensors) {
    List<String> subjects = cells(column);
    List<String> both =
        IntStream.range(0, table.size())
            .mapToObj(row -> (subjects.get(row) + "/" + sensors.get(row)).intern())
            .toList();
    int[] used =
        IntStream.range(0, table.size())
            .filter(row -> !table.lacksGlucose(table.lines.get(row)))
            .toArray();
    int[] owned = IntStream.of(used).filter(row -> !subjects.get(row).isEmpty()).toArray();
    long sensorCount = distinct(both, owned);
    if (distinct(sensors, owned) < sensorCount) {
      namings.remove(Naming.SENSOR); // Subjects may each have a sensor 1.
    } else if (owned.length < used.length) {
      return; // Subjects are neither complete nor needed.
    }
    requireNames(column);
    namings.put(Naming.SUBJECT_AND_SENSOR, both);
    if (distinct(subjects, owned) == sensorCount) {
      namings.put(Naming.SUBJECT, subjects);
    }
  }

  private static long distinct(List<String> names, int[] rows) {
    return IntStream.of(rows).mapToObj(names::get).distinct().count();
  }

  private static boolean numbersRows(List<String> ids, List<String> sensors) {
    return Set.copyOf(ids).size() == ids.size() && Set.copyOf(sensors).size() < sensors.size();
  }

  /** Systems differ in whether an accent is one character with its letter, or two. */
  private List<String> cells(int column) {
    return table.lines.stream()
        .map(line -> Normalizer.normalize(line.cell(column), Normalizer.Form.NFC))
        .toList();
  }

  private void requireNames(int column) {
    for (Line line : table.lines) {
      if (!Words.isName(line.cell(column)) && !table.lacksGlucose(line)) {
        throw table.file.expected(line, column, "a short name");
      }
    }
  }
}
