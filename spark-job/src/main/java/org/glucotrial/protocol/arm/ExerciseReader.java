package org.glucotrial.protocol.arm;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.person.exercise.ExerciseSlot;
import org.glucotrial.protocol.shared.Limits;
import org.glucotrial.setting.Settings;

/** Reads an arm's exercise. */
final class ExerciseReader {
  private static final String USUAL = "usual";
  private static final int MAX_SESSIONS = 24;

  private ExerciseReader() {}

  /** A script decides its own subject's exercise, so its arm has no usual sessions. */
  static List<ExerciseSlot> read(Node node, Settings settings, boolean scripted) {
    if (node.is(USUAL) && !scripted) {
      List<ExerciseSlot> usual = ExerciseSlot.usual(settings);
      usual.forEach(
          slot ->
              new TimeWindow(slot.earliestMinute(), slot.latestMinute())
                  .requireForwards(node, "a session"));
      return usual;
    }
    if (node.is(USUAL) || node.is("none")) {
      return List.of();
    }
    if (node.items() == null) {
      throw node.expected(
          "usual, none, or a list of sessions such as [{time: \"16:00\", duration-min: 60,"
              + " intensity-pct: 60, chance: 0.4}]");
    }
    Limits.require(node, node.asList().size(), MAX_SESSIONS, "sessions a day");
    return node.asList().stream().map(ExerciseReader::slot).toList();
  }

  private static ExerciseSlot slot(Node session) {
    TimeWindow window =
        TimeWindow.read(
            session
                .allowing(List.of("time", "duration-min", "intensity-pct", "chance"))
                .get("time"),
            "a session");
    return new ExerciseSlot(
        window.earliestMinute(),
        window.latestMinute(),
        session.get("duration-min").asWhole(1, 720),
        session.get("intensity-pct").asNumber(1, 100),
        session.get("chance", "1").asNumber(0, 1));
  }

  /** As a protocol would write it. */
  static String describe(Node node, List<ExerciseSlot> slots) {
    if (node.is(USUAL) || slots.isEmpty()) {
      return node.is(USUAL) ? USUAL : "none";
    }
    return slots.stream()
        .map(
            slot ->
                String.format(
                    Locale.ROOT,
                    "{time: %s, duration-min: %d, intensity-pct: %s, chance: %s}",
                    new TimeWindow(slot.earliestMinute(), slot.latestMinute()).describe(),
                    slot.durationMin(),
                    Words.number(slot.intensityPct()),
                    Words.number(slot.chance())))
        .collect(Collectors.joining(", ", "[", "]"));
  }
}
