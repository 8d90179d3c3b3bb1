package org.glucotrial.person.dosing;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.glucotrial.setting.Clock;

/**
 * A factor that changes with the time of day. Each holds until the next, across midnight too.
 *
 * @param steps in order of time
 */
public record DailySchedule(List<Step> steps) implements Serializable {
  public static final DailySchedule FLAT = new DailySchedule(List.of());

  /** The factor from a minute of the day on. */
  public record Step(int minuteOfDay, double scale) implements Serializable {}

  public DailySchedule {
    steps = steps.stream().sorted(Comparator.comparingInt(Step::minuteOfDay)).toList();
  }

  public boolean isFlat() {
    return steps.isEmpty();
  }

  public double at(int minute) {
    for (int i = steps.size() - 1; i >= 0; i--) {
      if (steps.get(i).minuteOfDay() <= minute % Clock.MINUTES_PER_DAY) {
        return steps.get(i).scale();
      }
    }
    return isFlat() ? 1 : steps.get(steps.size() - 1).scale();
  }

  /** The first minute after this one at which a step begins. */
  public int nextChange(int minute) {
    int next = Clock.NEVER;
    for (int i = 0; i < steps.size(); i++) {
      next = Math.min(next, Clock.next(steps.get(i).minuteOfDay(), minute));
    }
    return next;
  }

  /** A usual value as this schedule scales it, by the minute of the day from which it holds. */
  public NavigableMap<Integer, Double> times(double usual) {
    NavigableMap<Integer, Double> values = new TreeMap<>(Map.of(0, usual * at(0)));
    steps.forEach(step -> values.put(step.minuteOfDay(), usual * step.scale()));
    return values;
  }
}
