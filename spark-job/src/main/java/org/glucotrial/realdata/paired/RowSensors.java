package org.glucotrial.realdata.paired;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.glucotrial.input.Lookalikes;

/**
 * The sensors that each row of a study's file is about.
 *
 * @param names each row's sensor or, in a file that names only subjects, its subject
 * @param sensorsBySubject empty unless it is such a file
 */
public record RowSensors(List<String> names, Map<String, Set<String>> sensorsBySubject) {
  static RowSensors named(List<String> sensors) {
    return new RowSensors(sensors, Map.of());
  }

  /** For rows with these subjects, given the subject and the sensor of each reading. */
  static RowSensors ofSubjects(List<String> subjects, List<String> wearers, List<String> worn) {
    Map<String, Set<String>> sensors = new HashMap<>();
    for (int row = 0; row < wearers.size(); row++) {
      sensors.computeIfAbsent(wearers.get(row), subject -> new TreeSet<>()).add(worn.get(row));
    }
    return new RowSensors(subjects, sensors);
  }

  /** Of the names in all of a study's files. */
  public static void warnOfLookalikes(List<RowSensors> files, Consumer<String> warnings) {
    Lookalikes.warn("sensors", files.stream().flatMap(file -> file.names().stream()), warnings);
  }

  /** A subject without readings has a stand-in, lest their number be taken for a sensor's. */
  Set<String> sensorsOf(String name) {
    return sensorsBySubject.isEmpty()
        ? Set.of(name)
        : sensorsBySubject.getOrDefault(name, Set.of(name + "/*"));
  }
}
