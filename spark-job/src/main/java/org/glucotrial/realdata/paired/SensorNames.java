package org.glucotrial.realdata.paired;

import java.text.Normalizer;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.Line;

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

  /** Each row's subject, where the file names sensors too; else empty. */
  private List<String> subjects = List.of();

  private SensorNames(StudyTable table, boolean idIsSubject) {
    this.table = table;
    int column = table.columns.of(ColumnRole.SENSOR);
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

  /** For each table, readings first: the sensor alone, unless subjects share sensors' names. */
  public static List<RowSensors> shortest(List<StudyTable> tables) {
    return alike(tables, false, List.of(Naming.SENSOR, Naming.SUBJECT_AND_SENSOR, Naming.SUBJECT));
  }

  /** The same, as subject/sensor wherever all have both. Here an id counts as a subject. */
  public static List<RowSensors> fullest(List<StudyTable> tables) {
    return alike(tables, true, List.of(Naming.values()));
  }

  /** Where no naming suits all files, one that names only subjects serves all their sensors. */
  private static List<RowSensors> alike(
      List<StudyTable> tables, boolean idIsSubject, List<Naming> preferred) {
    List<SensorNames> files =
        tables.stream().map(table -> new SensorNames(table, idIsSubject)).toList();
    SensorNames readings = files.get(0);
    boolean agree = common(files, preferred).isPresent();
    List<SensorNames> bySensor =
        files.stream().filter(file -> agree || !file.namesOnlySubjectsOf(readings)).toList();
    Optional<Naming> shared = common(bySensor, preferred);
    Function<SensorNames, List<String>> sensors =
        file -> file.names(shared.orElse(file.namings.keySet().iterator().next()));
    return files.stream()
        .map(
            file ->
                bySensor.contains(file)
                    ? RowSensors.named(sensors.apply(file))
                    : RowSensors.ofSubjects(
                        file.names(Naming.SUBJECT), readings.subjects, sensors.apply(readings)))
        .toList();
  }

  /** The first naming under which the files have a sensor in common. */
  private static Optional<Naming> common(List<SensorNames> files, List<Naming> preferred) {
    return preferred.stream()
        .filter(
            naming -> {
              Set<String> first = new HashSet<>(files.get(0).names(naming));
              return files.stream()
                  .noneMatch(file -> Collections.disjoint(first, file.names(naming)));
            })
        .findFirst();
  }

  private List<String> names(Naming naming) {
    return namings.getOrDefault(naming, List.of());
  }

  private boolean namesOnlySubjectsOf(SensorNames readings) {
    return table.columns.subjectIsSensor()
        && !Collections.disjoint(new HashSet<>(readings.subjects), names(Naming.SUBJECT));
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
    this.subjects = subjects;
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
