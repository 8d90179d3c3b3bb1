package org.glucotrial.method.gapfit;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A partition of days or gap states, counted from 0, into groups that share one chance. */
public record Groups(List<List<Integer>> members) implements Serializable {
  public Groups {
    members =
        members.stream()
            .map(group -> group.stream().sorted().toList())
            .sorted(Comparator.comparing(group -> group.get(0)))
            .toList();
  }

  public static Groups one(int size) {
    return new Groups(List.of(all(size)));
  }

  /** The group that has every day or state. */
  public static List<Integer> all(int size) {
    return IntStream.range(0, size).boxed().toList();
  }

  public static Groups each(int size) {
    return new Groups(IntStream.range(0, size).mapToObj(List::of).toList());
  }

  /** A group counted from 1, such as "1,7-8". */
  public static String describe(List<Integer> group) {
    StringBuilder text = new StringBuilder();
    for (int member : group) {
      boolean continues = group.contains(member - 1);
      if (!continues || !group.contains(member + 1)) {
        text.append(continues ? "-" : text.isEmpty() ? "" : ",").append(member + 1);
      }
    }
    return text.toString();
  }
}
