package org.glucotrial.realdata.cgm;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.glucotrial.method.recording.Entries;
import org.glucotrial.method.recording.Recording;
import org.glucotrial.method.recording.TherapyLog;
import org.glucotrial.method.recording.TherapyLog.Kind;

/** Puts the insulin of all of a subject's files on the clock of their readings. */
final class TherapyJoin {
  private static final int DAY_S = Recording.SECONDS_PER_DAY;

  private final Recording readings;
  private final boolean zoned;
  private final boolean onlyUtc;

  /** What the clock is ahead of the steady time, from each time at which that changes. */
  private final NavigableMap<Long, Long> shiftsS = new TreeMap<>();

  private final Map<Kind, List<Entries.Entry>> entries = new EnumMap<>(Kind.class);
  private boolean mixesClocks;

  TherapyJoin(List<SensorSeries> series, Recording readings) {
    this.readings = readings;
    zoned = !series.isEmpty() && series.stream().allMatch(SensorSeries::zoned);
    onlyUtc = series.stream().anyMatch(SensorSeries::onlyUtc);
    for (int i = 0; i < readings.size(); i++) {
      long shiftS = readings.clockS(i) - readings.steadyS(i);
      if (i == 0 || shiftS != shiftsS.lastEntry().getValue()) {
        shiftsS.put(i == 0 ? Long.MIN_VALUE : readings.steadyS(i), shiftS);
      }
    }
  }

  /** Whether some times are in UTC and others local, with nothing to say how far apart they are. */
  boolean mixesClocks() {
    return mixesClocks;
  }

  TherapyLog log(List<SubjectLog> logs) {
    List<Dose> switches = new ArrayList<>();
    for (Dose dose : logs.stream().flatMap(log -> log.doses().stream()).toList()) {
      mixesClocks |= dose.utcS() == Dose.NO_UTC ? onlyUtc : dose.onlyUtc() && !zoned;
      if (dose.profile() == null) {
        add(dose.kind(), clockS(dose), dose.amount(), dose.durationS());
      } else {
        switches.add(dose);
      }
    }
    if (readings.size() > 0) {
      List<BasalSchedule> schedules =
          logs.stream()
              .flatMap(log -> log.schedules().stream())
              .sorted(
                  Comparator.comparingLong(BasalSchedule::fromUtcS)
                      .thenComparing(BasalSchedule::toString))
              .toList();
      for (int i = 0; i < schedules.size(); i++) {
        addRates(
            schedules.get(i),
            i + 1 < schedules.size() ? schedules.get(i + 1).fromUtcS() : Long.MAX_VALUE);
      }
      addUnknownProfiles(switches, schedules);
    }

    Map<Kind, Entries> byKind = new HashMap<>();
    entries.forEach((kind, list) -> byKind.put(kind, Entries.of(list)));
    return new TherapyLog(byKind);
  }

  private void add(Kind kind, long clockS, double amount, int durationS) {
    entries
        .computeIfAbsent(kind, key -> new ArrayList<>())
        .add(new Entries.Entry(clockS, amount, durationS));
  }

  private long clockS(Dose dose) {
    return zoned && dose.utcS() != Dose.NO_UTC ? dose.utcS() + shiftS(dose.utcS()) : dose.clockS();
  }

  private long shiftS(long steadyS) {
    return Objects.requireNonNull(shiftsS.floorEntry(steadyS)).getValue();
  }

  /** For the days that have readings, and those beside them. */
  private void addRates(BasalSchedule schedule, long untilUtcS) {
    ZoneId zone = schedule.zone();
    mixesClocks |= zone == null && onlyUtc;
    long firstDay = Math.max(schedule.fromUtcS(), readings.steadyS(0) - DAY_S) / DAY_S - 2;
    long lastDay = Math.min(untilUtcS, readings.steadyS(readings.size() - 1)) / DAY_S + 1;
    NavigableMap<Long, Double> rates = new TreeMap<>();
    for (long day = firstDay; day <= lastDay; day++) {
      for (Map.Entry<Integer, Double> rate : schedule.ratesUPerH().entrySet()) {
        long localS = day * DAY_S + rate.getKey();
        rates.put(
            zone == null
                ? localS - shiftS(localS)
                : LocalDateTime.ofEpochSecond(localS, 0, ZoneOffset.UTC)
                    .atZone(zone)
                    .toEpochSecond(),
            rate.getValue());
      }
    }
    Map.Entry<Long, Double> atStart = rates.floorEntry(schedule.fromUtcS());
    if (atStart != null) {
      rates.put(schedule.fromUtcS(), atStart.getValue());
    }
    rates
        .subMap(schedule.fromUtcS(), untilUtcS)
        .forEach(
            (utcS, rate) -> {
              long shiftS =
                  zoned || zone == null
                      ? shiftS(utcS)
                      : zone.getRules().getOffset(Instant.ofEpochSecond(utcS)).getTotalSeconds();
              add(Kind.BASAL_U_PER_H, utcS + shiftS, rate, 0);
            });
  }

  /**
   * Only the default profile is followed, and only as it stands. Under any other, days are skipped.
   */
  private void addUnknownProfiles(List<Dose> switches, List<BasalSchedule> schedules) {
    switches.sort(Comparator.comparingLong(this::clockS).thenComparing(Dose::toString));
    for (Dose change : switches) {
      if (change.amount() != 100
          || schedules.stream().noneMatch(schedule -> schedule.name().equals(change.profile()))) {
        long fromS = clockS(change);
        long untilS =
            change.durationS() > 0
                ? fromS + change.durationS()
                : switches.stream()
                    .filter(next -> next.durationS() == 0)
                    .mapToLong(this::clockS)
                    .filter(nextS -> nextS > fromS)
                    .findFirst()
                    .orElse(readings.clockS(readings.size() - 1));
        add(
            Kind.UNSIZED_DOSE,
            fromS,
            0,
            (int) Math.min(Integer.MAX_VALUE, Math.max(0, untilS - fromS)));
      }
    }
  }
}
