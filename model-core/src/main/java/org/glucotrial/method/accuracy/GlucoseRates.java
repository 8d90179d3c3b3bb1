package org.glucotrial.method.accuracy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** How fast a sensor and its reference changed, from one pair to the next. */
public record GlucoseRates(double deviceMgDlPerMin, double referenceMgDlPerMin) {
  /** Clinics sample every 5 to 15 min. Over much longer, a fall and a rise may cancel out. */
  public static final int LONGEST_STEP_MIN = 30;

  /** A pair, with the times of its reading and its reference. */
  public record TimedPair(Pair pair, double deviceMinute, double referenceMinute) {}

  /** Of each sensor's successive pairs. Two at one time have no order, and give no rate. */
  public static List<GlucoseRates> of(List<TimedPair> pairs) {
    Map<String, SortedMap<Double, List<TimedPair>>> bySensor = new TreeMap<>();
    for (TimedPair timed : new HashSet<>(pairs)) {
      bySensor
          .computeIfAbsent(timed.pair().sensor(), name -> new TreeMap<>())
          .computeIfAbsent(timed.deviceMinute(), minute -> new ArrayList<>())
          .add(timed);
    }
    List<GlucoseRates> rates = new ArrayList<>();
    for (SortedMap<Double, List<TimedPair>> own : bySensor.values()) {
      List<TimedPair> ordered =
          own.values().stream().filter(same -> same.size() == 1).map(same -> same.get(0)).toList();
      for (int i = 1; i < ordered.size(); i++) {
        between(ordered.get(i - 1), ordered.get(i)).ifPresent(rates::add);
      }
    }
    return rates;
  }

  private static Optional<GlucoseRates> between(TimedPair from, TimedPair to) {
    double deviceMin = to.deviceMinute() - from.deviceMinute();
    double referenceMin = to.referenceMinute() - from.referenceMinute();
    return referenceMin <= 0 || referenceMin > LONGEST_STEP_MIN
        ? Optional.empty()
        : Optional.of(
            new GlucoseRates(
                (to.pair().deviceMgDl() - from.pair().deviceMgDl()) / deviceMin,
                (to.pair().referenceMgDl() - from.pair().referenceMgDl()) / referenceMin));
  }
}
