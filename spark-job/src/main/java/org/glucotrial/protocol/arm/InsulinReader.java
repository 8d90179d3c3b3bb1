package org.glucotrial.protocol.arm;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.glucotrial.device.pump.ControllerChoice;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.person.behaviour.Script;
import org.glucotrial.person.dosing.DailySchedule;
import org.glucotrial.person.dosing.InsulinPlan;
import org.glucotrial.person.physiology.LongActingInsulin;
import org.glucotrial.person.physiology.RapidInsulin;
import org.glucotrial.protocol.shared.Limits;
import org.glucotrial.protocol.shared.SettingValues;
import org.glucotrial.setting.Clock;
import org.jspecify.annotations.Nullable;

/** Reads how an arm's insulin is given. */
final class InsulinReader {
  private static final String FLAT = "flat";
  private static final int MAX_STEPS = 48;

  private enum Delivery {
    PUMP,
    INJECTIONS
  }

  private InsulinReader() {}

  static InsulinPlan read(
      Node arm, @Nullable Script script, @Nullable ControllerChoice controller) {
    Node delivery = ArmOption.DELIVERY.in(arm);
    boolean injects = delivery.asChoice(Delivery.class) == Delivery.INJECTIONS;
    LongActingInsulin longActing =
        ArmOption.BASAL_INSULIN.in(arm).asChoice(LongActingInsulin.class);
    Node basalSchedule = ArmOption.BASAL_SCHEDULE.in(arm);
    DailySchedule basal = schedule(basalSchedule, 0);
    if (injects && !basal.isFlat()) {
      throw basalSchedule.error("a basal schedule needs a pump, and delivery is injections");
    }
    if (injects && script != null && script.setsBasal()) {
      throw delivery.error(
          "the script sets basal rates, which needs a pump, and delivery is injections");
    }
    if (injects && controller != null && controller.isBuiltIn()) {
      throw delivery.error(
          "on injections a controller may only advise, and "
              + controller.name()
              + " steers a pump");
    }
    return new InsulinPlan(
        injects ? longActing : null,
        ArmOption.RAPID_INSULIN.in(arm).asChoice(RapidInsulin.class),
        basal,
        schedule(ArmOption.CARB_RATIO_SCHEDULE.in(arm), 0.1));
  }

  private static DailySchedule schedule(Node node, double leastScale) {
    if (node.is(FLAT)) {
      return DailySchedule.FLAT;
    }
    if (node.items() == null || node.asList().isEmpty()) {
      throw node.expected(
          "flat, or a list of factors by time of day, such as [{time: \"03:00\", scale: 1.2},"
              + " {time: \"09:00\", scale: 1}]");
    }
    Limits.require(node, node.asList().size(), MAX_STEPS, "steps a day");
    Map<Integer, DailySchedule.Step> steps = new HashMap<>();
    for (Node step : node.asList()) {
      Node time = step.allowing(List.of("time", "scale")).get("time");
      int minute = SettingValues.minuteOfDay(time);
      if (steps.put(
              minute, new DailySchedule.Step(minute, step.get("scale").asNumber(leastScale, 10)))
          != null) {
        throw time.error(node.key() + " has two steps at " + Clock.format(minute));
      }
    }
    return new DailySchedule(List.copyOf(steps.values()));
  }

  /** As a protocol would list it. */
  static String describe(DailySchedule schedule) {
    return schedule.isFlat()
        ? FLAT
        : schedule.steps().stream()
            .map(
                step ->
                    "{time: \""
                        + Clock.format(step.minuteOfDay())
                        + "\", scale: "
                        + Words.number(step.scale())
                        + "}")
            .collect(Collectors.joining(", ", "[", "]"));
  }
}
