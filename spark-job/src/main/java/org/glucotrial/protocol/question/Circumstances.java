package org.glucotrial.protocol.question;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.glucotrial.input.Words;
import org.glucotrial.protocol.arm.ArmKeys;

/**
 * Sorts arms by the settings that are no choice of therapy. To name a best arm is to give advice,
 * so arms compete only with those in the same circumstances.
 */
public final class Circumstances {
  private static final int MOST_KEYS_IN_A_NAME = 2;

  /** An arm's group, swept keys, and the value of any of its settings. */
  public record ArmSettings(String group, List<String> swept, UnaryOperator<String> value) {}

  private Circumstances() {}

  /**
   * A name for each arm's circumstances, such as "awareness impaired"; empty if all have the same.
   * Of the keys, those that someone can choose are ignored.
   */
  public static List<String> of(List<ArmSettings> arms, Collection<String> keys) {
    List<String> differing =
        keys.stream()
            .filter(key -> !ArmKeys.isTherapyChoice(key))
            .filter(key -> count(arms, List.of(key)) > 1)
            .toList();
    // Other keys may only follow from these, as the mishaps do from a lifestyle and a body.
    List<String> leading =
        differing.stream()
            .filter(
                key ->
                    key.equals("lifestyle")
                        || key.equals(ArmKeys.PHYSIOLOGY)
                        || arms.stream().anyMatch(arm -> arm.swept().contains(key)))
            .toList();
    boolean suffice = count(arms, leading) == count(arms, differing);
    boolean byGroup = !suffice && differing.size() > MOST_KEYS_IN_A_NAME;
    List<String> named = suffice || byGroup ? leading : differing;
    Map<List<String>, String> names = new HashMap<>();
    List<String> byArm = new ArrayList<>();
    for (ArmSettings arm : arms) {
      List<String> parts = new ArrayList<>();
      if (byGroup) {
        parts.add("the conditions of " + arm.group());
      }
      named.forEach(key -> parts.add(key + " " + arm.value().apply(key)));
      byArm.add(names.computeIfAbsent(values(arm, differing), values -> Words.all(parts)));
    }
    return List.copyOf(byArm);
  }

  private static long count(List<ArmSettings> arms, List<String> keys) {
    return arms.stream().map(arm -> values(arm, keys)).distinct().count();
  }

  private static List<String> values(ArmSettings arm, List<String> keys) {
    return keys.stream().map(arm.value()).toList();
  }
}
