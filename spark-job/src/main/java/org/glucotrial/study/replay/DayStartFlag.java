package org.glucotrial.study.replay;

import org.glucotrial.input.yaml.Node;
import org.glucotrial.method.neteffect.Segment;
import org.glucotrial.protocol.shared.SettingValues;
import picocli.CommandLine.Option;

/** Where a replayed day begins. */
final class DayStartFlag {
  @Option(
      names = "--day-starts",
      paramLabel = "HH:MM",
      description = "When a day begins, and with it any change (default: 00:00).")
  private String time = "00:00";

  int minuteOfDay() {
    String expected = "a time such as 06:00, on a whole five minutes";
    Node node = Node.scalar("--day-starts", "the time", time);
    int minute = SettingValues.minuteOfDay(node, time, expected);
    if (minute % Segment.STEP_MIN != 0) {
      throw node.expected(expected);
    }
    return minute;
  }
}
