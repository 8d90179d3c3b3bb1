package org.glucotrial.person.meal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.glucotrial.mishap.Mishap;
import org.glucotrial.mishap.MishapSetting;
import org.glucotrial.numeric.random.Purpose;
import org.glucotrial.numeric.random.RandomStream;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.setting.Clock;
import org.glucotrial.setting.SettingSource;
import org.glucotrial.setting.WakingHours;

/**
 * A run's meals, with the boluses that are missed or late, and with snacks. A higher chance keeps
 * every mishap of a lower one, and no mishap moves a meal.
 */
public final class MealMishaps {

  private final StreamKey key;
  private final SettingSource settings;
  private final List<Meal> meals = new ArrayList<>();
  private final List<Mishap> mishaps = new ArrayList<>();

  public MealMishaps(
      MealPlan plan,
      SettingSource settings,
      WakingHours awake,
      StreamKey key,
      int days,
      Eater eater) {
    this.key = key;
    this.settings = settings;
    boolean lapses =
        settings.changesAny(
            List.of(MishapSetting.MISSED_BOLUS_CHANCE, MishapSetting.LATE_BOLUS_CHANCE));
    for (Meal meal : plan.draw(key, days, eater)) {
      meals.add(lapses ? withLapse(meal) : meal);
    }
    for (int rank = 0; rank < settings.get(MishapSetting.SNACKS_PER_DAY); rank++) {
      addSnacks(rank, plan, awake, days, eater.youthScale() * eater.scale());
    }
    if (plan.variesAbsorption()) {
      meals.replaceAll(meal -> plan.withAbsorption(meal, key));
    }
    mishaps.removeIf(mishap -> mishap.startMinute() >= days * Clock.MINUTES_PER_DAY);
    // Once here, so that each arm has only to merge its own with them.
    mishaps.sort(Comparator.comparingInt(Mishap::startMinute));
  }

  private Meal withLapse(Meal meal) {
    int start = meal.startMinute();
    if (key.stream(Purpose.MISSED_BOLUS, start).uniform()
        < settings.get(MishapSetting.MISSED_BOLUS_CHANCE)) {
      mishaps.add(
          new Mishap(Mishap.Kind.MISSED_BOLUS, start, Double.NaN, meal.carbsG(), Double.NaN));
      return meal.dosedAt(Clock.NEVER);
    }
    RandomStream late = key.stream(Purpose.LATE_BOLUS, start);
    if (late.uniform() < settings.get(MishapSetting.LATE_BOLUS_CHANCE)) {
      int delayMin = MishapSetting.LATE_BOLUS_DELAY_MIN.delayMin(settings, late.uniform());
      mishaps.add(new Mishap(Mishap.Kind.LATE_BOLUS, start, delayMin, meal.carbsG(), Double.NaN));
      return meal.dosedAt(start + delayMin);
    }
    return meal;
  }

  /**
   * Each day's first snack, or second and so on: at 1.5 a day, the second comes on half the days.
   */
  private void addSnacks(
      int rank, MealPlan plan, WakingHours awake, int days, double subjectMealScale) {
    MealSlot slot =
        new MealSlot(
            awake.wakeMinute(),
            awake.bedMinute(),
            settings.get(MishapSetting.SNACK_MEAN_G),
            settings.get(MishapSetting.SNACK_SD_G),
            settings.get(MishapSetting.SNACKS_PER_DAY) - rank);
    RandomStream random = key.stream(Purpose.SNACKS, rank);
    for (int day = 0; day < days; day++) {
      MealPlan.Draw draw = plan.drawSlot(slot, random, random);
      if (draw.carbsG() * subjectMealScale > 0) {
        Meal snack = draw.on(day, 0, subjectMealScale, Meal.UNCHECKED);
        meals.add(
            draw.lot() < settings.get(MishapSetting.SNACK_BOLUS_CHANCE)
                ? snack
                : snack.dosedAt(Clock.NEVER));
        mishaps.add(
            new Mishap(
                Mishap.Kind.SNACK, snack.startMinute(), Double.NaN, snack.carbsG(), Double.NaN));
      }
    }
  }

  public List<Meal> meals() {
    return Collections.unmodifiableList(meals);
  }

  public List<Mishap> mishaps() {
    return Collections.unmodifiableList(mishaps);
  }
}
