package org.glucotrial.study.gaps;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.glucotrial.device.gap.Wear;
import org.glucotrial.method.gapfit.Lifetime;
import org.glucotrial.method.recording.Recording;
import org.glucotrial.method.recording.WearFinder;
import org.glucotrial.realdata.cgm.CgmData;
import org.glucotrial.setting.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Which wears a gap model is fitted to.
 *
 * @param minDays the shortest wear that is kept, from insertion to the last reading
 */
record WearRules(WearFinder finder, int periodMin, double minDays, double maxDays)
    implements Serializable {
  /**
   * A wear that was found, and what became of it.
   *
   * @param sensor its place among the subject's wears, from 1
   * @param rejection why it is not used; null if it is
   * @param lifetime null if it says nothing of how long sensors last
   */
  record Candidate(
      String subject,
      int sensor,
      String sensorId,
      Wear wear,
      double days,
      @Nullable String rejection,
      @Nullable Lifetime lifetime)
      implements Serializable {}

  private record TimedWear(String sensorId, Wear wear, long fromS, long toS, boolean otherPeriod) {}

  List<Candidate> findIn(CgmData data) {
    return data.wearers().flatMap(wearer -> wearsOf(wearer).iterator()).collect();
  }

  List<Candidate> wearsOf(CgmData.Wearer wearer) {
    long originS =
        wearer.bySensor().values().stream()
            .mapToLong(recording -> recording.steadyS(0))
            .min()
            .orElseThrow();
    List<TimedWear> wears = new ArrayList<>();
    for (Map.Entry<String, Recording> sensor : wearer.bySensor().entrySet()) {
      String id = sensor.getKey();
      Recording recording = sensor.getValue();
      int[] periodsMin = recording.periodsMin();
      for (WearFinder.Found found : finder.find(recording, !id.isEmpty(), periodMin, originS)) {
        long fromS = recording.steadyS(found.first());
        long toS = recording.steadyS(found.last());
        wears.add(new TimedWear(id, found.wear(), fromS, toS, hasOtherPeriod(periodsMin, found)));
      }
    }
    wears.sort(Comparator.comparingLong(TimedWear::fromS));
    long endS = wears.stream().mapToLong(TimedWear::toS).max().orElseThrow();
    // Named sensors that all start together are a study's whole records, not a stretch of someone's
    // life.
    boolean whole =
        wears.stream()
            .allMatch(
                wear ->
                    !wear.sensorId().isEmpty()
                        && wear.fromS() - originS < Recording.SECONDS_PER_DAY);

    List<Candidate> candidates = new ArrayList<>();
    for (TimedWear timed : wears) {
      double days =
          ((double) (timed.toS() - timed.fromS()) / Recording.SECONDS_PER_MINUTE
                  + finder.warmUpMin())
              / Clock.MINUTES_PER_DAY;
      boolean cutAtStart = !whole && timed.fromS() == originS;
      boolean cutAtEnd = !whole && timed.toS() == endS;
      boolean otherPeriod = timed.otherPeriod();
      String rejection =
          otherPeriod
              ? "another sampling period"
              : days > maxDays
                  ? "too long"
                  : days >= minDays
                      ? null
                      : cutAtStart || cutAtEnd
                          ? "cut short by the file's start or end"
                          : "too short";
      // A first wear began at an unknown time; counting it only when it is long would flatter the
      // sensors.
      Lifetime lifetime =
          otherPeriod || cutAtStart || days > maxDays ? null : new Lifetime(days, !cutAtEnd);
      candidates.add(
          new Candidate(
              wearer.subject(),
              candidates.size() + 1,
              timed.sensorId(),
              timed.wear(),
              days,
              rejection,
              lifetime));
    }
    return candidates;
  }

  /** For over a tenth of its time. A short stretch of every other reading is a run of gaps. */
  private boolean hasOtherPeriod(int[] periodsMin, WearFinder.Found wear) {
    int[] own = Arrays.copyOfRange(periodsMin, wear.first(), wear.last() + 1);
    return 10 * IntStream.of(own).filter(period -> period != periodMin).sum()
        > IntStream.of(own).sum();
  }
}
