package org.glucotrial.protocol;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import org.glucotrial.input.Texts;
import org.glucotrial.protocol.sweep.Sweep;

/** A valid protocol as plain maps, and the number of arms that it should have. */
final class RandomProtocol {
  private static final List<String> GROUPS =
      List.of("a", "v1.2", "007", "off", "arms", "Z\u00fcrich pump");

  /** Any of these values goes with any others. */
  private static final Map<String, List<Object>> VALUES =
      new TreeMap<>(
          Map.of(
              "treatment", List.of("adjunctive-cgm", "nonadjunctive-cgm"),
              "sensor", List.of("dexcom-g5", "dexcom-g6", "ideal"),
              "gaps", List.of("none", "model-1", "model-4"),
              "low-alert", List.of(65, "4.4 mmol/L", "off"),
              "bed-time", List.of("22:00", "23:15"),
              "basal-scale", List.of(0.5, 1, 1.25),
              "controller", List.of("none", "closed-loop"),
              "controller-settings.target-mgdl", List.of(100, "7 mmol/L"),
              "missed-bolus-chance", List.of(0, 0.25),
              "meals",
                  List.of(
                      "thesis",
                      List.of(new TreeMap<>(Map.of("time", "07:00-08:00", "carbs-g", 40))))));

  static final List<String> SETTINGS = List.copyOf(VALUES.keySet());

  final Map<String, Object> root = new LinkedHashMap<>();
  final Map<String, Map<String, Object>> arms = new LinkedHashMap<>();
  int armCount;
  private final Texts texts;

  RandomProtocol(Texts texts) {
    this.texts = texts;
    Random random = texts.random;
    Map<String, Integer> shared = new HashMap<>(Map.of("treatment", 1));
    Map<String, Object> defaults = level(shared);
    if (shared.getOrDefault("treatment", 1) == 1) {
      defaults.putIfAbsent("treatment", "adjunctive-cgm"); // A controller needs a sensor.
    }
    for (String group : texts.shuffled(GROUPS).subList(0, 2 + random.nextInt(2))) {
      Map<String, Integer> counts = new HashMap<>(shared);
      arms.put(group, level(counts));
      armCount += counts.values().stream().reduce(1, (a, b) -> a * b);
    }
    root.put("name", texts.any(GROUPS));
    root.put("seed", random.nextLong());
    root.put("days", 1 + random.nextInt(30));
    root.put("repetitions", 1 + random.nextInt(3));
    root.put(
        "cohort",
        new TreeMap<>(
            Map.of(
                "size",
                1 + random.nextInt(500),
                "population",
                texts.any(List.of("adult", "child")))));
    root.put("traces", texts.any(List.<Object>of("none", "all", 3)));
    root.put("defaults", defaults);
    root.put("arms", arms);
    if (random.nextBoolean()) {
      root.put(
          "compare",
          List.of(
              new TreeMap<>(
                  Map.of(
                      "baseline",
                      texts.any(List.copyOf(arms.keySet())),
                      "pick",
                      "worst",
                      "margins",
                      Map.of("gri", 2.5)))));
    }
  }

  Object anyValue(String setting) {
    return texts.any(Objects.requireNonNull(VALUES.get(setting)));
  }

  /** Sets some settings and sweeps others, and notes how many values each then has. */
  private Map<String, Object> level(Map<String, Integer> counts) {
    Map<String, Object> level = new LinkedHashMap<>();
    Map<String, Object> sweep = new LinkedHashMap<>();
    for (String key : texts.shuffled(SETTINGS).subList(0, texts.random.nextInt(5))) {
      if (sweep.size() == 2 || texts.random.nextBoolean()) {
        level.put(key, anyValue(key));
        counts.put(key, 1);
      } else if (key.equals("basal-scale")) {
        int steps = texts.random.nextInt(4);
        sweep.put(key, new TreeMap<>(Map.of("from", 0.1, "to", (1 + steps) / 10.0, "step", 0.1)));
        counts.put(key, steps + 1);
      } else {
        List<Object> values = texts.shuffled(Objects.requireNonNull(VALUES.get(key)));
        sweep.put(key, values);
        counts.put(key, values.size());
      }
    }
    if (!sweep.isEmpty()) {
      level.put(Sweep.KEY, sweep);
    }
    return level;
  }
}
