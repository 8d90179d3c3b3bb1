package org.glucotrial.person.behaviour;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.glucotrial.numeric.random.Purpose;
import org.glucotrial.numeric.random.RandomStream;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.person.exercise.Session;
import org.glucotrial.person.meal.Meal;
import org.glucotrial.setting.Clock;
import org.glucotrial.setting.SettingSource;
import org.glucotrial.setting.WakingHours;
import org.jspecify.annotations.Nullable;

/** A run's meals, routine checks and looks, in order of time. Immutable, and shared by arms. */
public final class Agenda {
  /** The meal is null unless the cue is of one. */
  record Entry(int minute, Cue cue, @Nullable Meal meal) {}

  private final List<Entry> entries = new ArrayList<>();

  /** Apart from the entries, since they are looked up far more often. */
  private final int[] minutes;

  public Agenda(
      List<Meal> meals,
      List<Integer> lookMinutes,
      List<Session> sessions,
      int days,
      SettingSource settings) {
    int postMealCheckMin = settings.whole(RuleSetting.POST_MEAL_CHECK_MIN);
    WakingHours awake = RuleSetting.wakingHours(settings);
    for (Meal meal : meals) {
      entries.add(new Entry(meal.startMinute(), Cue.MEAL, meal));
      entries.add(new Entry(meal.bolusMinute(), Cue.MEAL_BOLUS, meal));
      if (meal.checkRank() != Meal.UNCHECKED) {
        entries.add(new Entry(meal.startMinute() + postMealCheckMin, Cue.POST_MEAL, meal));
      }
    }
    for (int day = 0; day < days; day++) {
      entries.add(new Entry(day * Clock.MINUTES_PER_DAY + awake.bedMinute(), Cue.BEDTIME, null));
    }
    sessions.forEach(session -> entries.add(new Entry(session.startMinute(), Cue.EXERCISE, null)));
    lookMinutes.forEach(minute -> entries.add(new Entry(minute, Cue.LOOK, null)));
    entries.add(new Entry(Clock.NEVER, Cue.BEDTIME, null));
    entries.sort(Comparator.comparingInt(Entry::minute).thenComparing(Entry::cue));
    minutes = entries.stream().mapToInt(Entry::minute).toArray();
  }

  /**
   * At 1.5 a day there is one every day, and a second on half of them. More keeps those of fewer.
   */
  public static List<Integer> drawLooks(SettingSource settings, StreamKey key, int days) {
    double perDay = settings.get(RuleSetting.LOOKS_PER_DAY);
    WakingHours awake = RuleSetting.wakingHours(settings);
    List<Integer> minutes = new ArrayList<>();
    for (int rank = 0; rank < perDay; rank++) {
      RandomStream random = key.stream(Purpose.LOOKS, rank);
      for (int day = 0; day < days; day++) {
        int minuteOfDay = awake.wakeMinute() + random.wholeBetween(0, awake.lengthMin());
        if (random.uniform() < perDay - rank) {
          minutes.add(day * Clock.MINUTES_PER_DAY + minuteOfDay);
        }
      }
    }
    return minutes;
  }

  /** The last entry never comes. */
  int minute(int index) {
    return minutes[index];
  }

  Entry get(int index) {
    return entries.get(index);
  }
}
