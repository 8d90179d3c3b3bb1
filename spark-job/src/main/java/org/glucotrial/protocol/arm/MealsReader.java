package org.glucotrial.protocol.arm;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.person.meal.MealPlan;
import org.glucotrial.person.meal.MealSlot;
import org.glucotrial.protocol.shared.Limits;
import org.glucotrial.setting.Settings;

/** Reads an arm's meals. */
final class MealsReader {

  private static final double MAX_CARBS_G = 500;

  private MealsReader() {}

  static MealPlan read(Node node, Settings settings, Settings given, Consumer<String> warnings) {
    if (node.items() == null && !node.is("thesis")) {
      throw node.expected(
          "thesis, or a list of meals such as [{time: \"06:30-08:00\", carbs-g: {mean: 58, sd:"
              + " 22}}]");
    }
    Limits.require(node, node.asList().size(), Limits.MEALS, "meals a day");
    MealPlan plan =
        node.is("thesis")
            ? MealPlan.threeMeals(settings)
            : new MealPlan(node.asList().stream().map(MealsReader::slot).toList(), false, settings);
    if (!node.is("thesis")
        && given.changesAny(
            given.changed().keySet().stream()
                .filter(setting -> setting.key().matches("(breakfast|lunch|dinner)-.*"))
                .toList())) {
      warnings.accept(
          node.place()
              + ": with meals of your own, the breakfast-, lunch- and dinner- settings have no"
              + " effect");
    }
    for (MealSlot slot : plan.slots()) {
      if (slot.spreadG() > slot.meanG()) {
        warnings.accept(
            node.place()
                + ": a meal of "
                + Words.number(slot.meanG())
                + " g with an SD of "
                + Words.number(slot.sdG())
                + " g is uniform down to below zero; such draws are no meal, which raises the"
                + " mean");
      }
      new TimeWindow(slot.earliestMinute(), slot.latestMinute()).requireForwards(node, "a meal");
    }
    return plan;
  }

  private static MealSlot slot(Node meal) {
    TimeWindow time =
        TimeWindow.read(
            meal.allowing(List.of("time", "carbs-g", "chance", "speed")).get("time"), "a meal");
    Node carbs = meal.get("carbs-g");
    boolean spread = carbs.entries() != null;
    return new MealSlot(
        time.earliestMinute(),
        time.latestMinute(),
        (spread ? carbs.allowing(List.of("mean", "sd")).get("mean") : carbs)
            .asNumber(0, MAX_CARBS_G),
        spread ? carbs.get("sd", "0").asNumber(0, MAX_CARBS_G) : 0,
        meal.get("chance", "1").asNumber(0, 1),
        meal.get("speed", "1").asNumber(MealSlot.SLOWEST, MealSlot.FASTEST));
  }

  /** The plan as a protocol would list it. */
  static String describe(MealPlan plan) {
    return plan.scaledForTheYoung()
        ? "thesis"
        : plan.slots().stream()
            .map(
                slot ->
                    String.format(
                        Locale.ROOT,
                        "{time: %s, carbs-g: {mean: %s, sd: %s}, chance: %s%s}",
                        new TimeWindow(slot.earliestMinute(), slot.latestMinute()).describe(),
                        Words.number(slot.meanG()),
                        Words.number(slot.sdG()),
                        Words.number(slot.chance()),
                        slot.speed() == 1 ? "" : ", speed: " + Words.number(slot.speed())))
            .collect(Collectors.joining(", ", "[", "]"));
  }
}
