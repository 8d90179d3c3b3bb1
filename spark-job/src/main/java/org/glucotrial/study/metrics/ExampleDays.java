package org.glucotrial.study.metrics;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.glucotrial.method.recording.ShapeMeasure;
import org.glucotrial.store.Part;
import org.glucotrial.store.Parts;
import org.glucotrial.store.Row;
import org.glucotrial.store.Workspace;
import org.jspecify.annotations.Nullable;

/** Chooses whose days the report draws, by the same rule for real people and for each arm. */
final class ExampleDays {
  static final int MOST_DAYS = 5;
  private static final int FEWEST_DAYS = 2;

  static final String RULE =
      "In each group, the people with at least "
          + FEWEST_DAYS
          + " whole days are ranked by change_15, and those at the lower quartile, the median and"
          + " the upper quartile are drawn, in that order. Each line is one of the last "
          + MOST_DAYS
          + " whole days that the measures use.";

  /** The arm is empty for a real person. */
  private record Candidate(String arm, String subject, double changeMgDl, int part) {}

  private ExampleDays() {}

  /** Writes the chosen people's days, from the parts that {@link ShapeWriter} wrote. */
  static Part write(Workspace workspace, List<Part> realParts, List<Part> virtualParts)
      throws IOException {
    List<List<@Nullable Object>> rows = new ArrayList<>(choose(workspace, realParts));
    rows.addAll(choose(workspace, virtualParts));
    return workspace.write(ShapeTables.DAYS, rows);
  }

  private static List<List<@Nullable Object>> choose(Workspace workspace, List<Part> parts)
      throws IOException {
    List<Candidate> chosen =
        candidatesByArm(workspace, parts).values().stream()
            .flatMap(group -> atQuartiles(group).stream())
            .toList();
    Set<Integer> numbers = chosen.stream().map(Candidate::part).collect(Collectors.toSet());
    Map<List<String>, List<Row>> days = new LinkedHashMap<>();
    chosen.forEach(person -> days.put(List.of(person.arm(), person.subject()), new ArrayList<>()));
    workspace.forEachRow(
        ShapeTables.DAYS,
        parts.stream().filter(part -> numbers.contains(part.number())).toList(),
        row ->
            days.getOrDefault(List.of(row.text("arm"), row.text("subject")), new ArrayList<>())
                .add(row.copy()));
    return days.values().stream().flatMap(List::stream).map(Row::cells).toList();
  }

  private static Map<String, List<Candidate>> candidatesByArm(Workspace workspace, List<Part> parts)
      throws IOException {
    Map<String, List<Candidate>> groups = new LinkedHashMap<>();
    for (Part part : parts) {
      boolean virtual = part.table().equals(ShapeTables.VIRTUAL.name());
      if (virtual || part.table().equals(ShapeTables.REAL.name())) {
        Parts.forEachRow(
            workspace.folder(),
            part,
            row -> {
              String arm = virtual ? row.text("arm") : "";
              List<Candidate> group = groups.computeIfAbsent(arm, key -> new ArrayList<>());
              if (row.whole("whole_days") >= FEWEST_DAYS) {
                double changeMgDl = row.number(ShapeMeasure.CHANGE_15.column());
                group.add(new Candidate(arm, row.text("subject"), changeMgDl, part.number()));
              }
            });
      }
    }
    return groups;
  }

  private static List<Candidate> atQuartiles(List<Candidate> group) {
    List<Candidate> ranked =
        group.stream()
            .sorted(
                Comparator.comparingDouble(Candidate::changeMgDl).thenComparing(Candidate::subject))
            .toList();
    return ranked.isEmpty()
        ? ranked
        : IntStream.of(1, 2, 3)
            .map(quarter -> quarter * ranked.size() / 4)
            .distinct()
            .mapToObj(ranked::get)
            .toList();
  }
}
