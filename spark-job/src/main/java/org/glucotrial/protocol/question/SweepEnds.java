package org.glucotrial.protocol.question;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.math.NumberUtils;
import org.glucotrial.protocol.arm.NamedArm;

/**
 * Pairs the highest value of each swept number with its lowest, on each body, so that a trend has
 * an interval. Any other swept setting is held at the middle of its list.
 */
final class SweepEnds {
  private SweepEnds() {}

  static List<Pairing> of(List<NamedArm> arms) {
    Map<List<String>, List<Integer>> sweeps = new LinkedHashMap<>();
    for (int i = 0; i < arms.size(); i++) {
      sweeps
          .computeIfAbsent(
              List.of(arms.get(i).group(), arms.get(i).arm().physiology().key()),
              key -> new ArrayList<>())
          .add(i);
    }
    List<Pairing> pairings = new ArrayList<>();
    for (List<Integer> sweep : sweeps.values()) {
      for (String key : arms.get(sweep.get(0)).swept()) {
        List<Integer> line = along(key, sweep, arms);
        Comparator<Integer> byValue =
            Comparator.comparingDouble(arm -> Double.parseDouble(arms.get(arm).value(key)));
        if (line.size() > 1) {
          pairings.add(
              new Pairing(
                  Pairing.SWEEP_ENDS,
                  Collections.max(line, byValue),
                  List.of(Collections.min(line, byValue)),
                  Map.of()));
        }
      }
    }
    return pairings;
  }

  private static List<Integer> along(String key, List<Integer> sweep, List<NamedArm> arms) {
    List<Integer> line = new ArrayList<>(sweep);
    for (String other : arms.get(sweep.get(0)).swept()) {
      if (!other.equals(key)) {
        List<String> values =
            line.stream().map(arm -> arms.get(arm).value(other)).distinct().toList();
        line.removeIf(
            arm -> !arms.get(arm).value(other).equals(values.get((values.size() - 1) / 2)));
      }
    }
    line.removeIf(arm -> !NumberUtils.isParsable(arms.get(arm).value(key)));
    return line;
  }
}
