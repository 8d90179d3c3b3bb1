package org.glucotrial.realdata.cgm;

import java.util.Comparator;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.input.time.Timestamps;
import org.glucotrial.method.recording.Recording;
import org.glucotrial.realdata.cgm.RawSeries.Field;

/** Gives the rows of a series that have no offset from UTC that of their nearest neighbour. */
final class BorrowedOffsets {
  /** London's clocks are on UTC for half the year, and an hour from it for the rest. */
  private static final int SUMMER_TIME_S = 3600;

  private final RawSeries raw;
  private final int[] rows;
  private final long[] steadyS;
  private final long[] clockS;

  /** The times are by position in {@code rows}, and are changed in place. */
  BorrowedOffsets(RawSeries raw, int[] rows, long[] steadyS, long[] clockS) {
    this.raw = raw;
    this.rows = rows;
    this.steadyS = steadyS;
    this.clockS = clockS;
  }

  /**
   * Returns whether any time has changed.
   *
   * @param zeroMayBeUnknown whether the file's uploaders write 0 where they know no offset
   */
  boolean lend(boolean zeroMayBeUnknown) {
    IntPredicate isZoned = i -> raw.get(rows[i], Field.OFFSET_S) != Timestamps.NO_OFFSET;
    IntPredicate knowsClock =
        i -> isZoned.test(i) && (shiftS(i) != 0 || (hasColumn(i) && !zeroMayBeUnknown));
    boolean changed = false;

    int[] inUtc = matching(isZoned.and(knowsClock.negate()));
    NavigableMap<Long, Integer> lenders =
        inUtc.length == 0 ? new TreeMap<>() : byTime(knowsClock, steadyS);
    for (int i : lenders.isEmpty() ? new int[0] : inUtc) {
      int nearest = nearest(lenders, steadyS[i]);
      if ((hasColumn(nearest) && !hasColumn(i))
          || Math.abs(shiftS(nearest)) > SUMMER_TIME_S
          || liesAmong(lenders, steadyS[i])) {
        clockS[i] += shiftS(nearest);
        changed |= shiftS(nearest) != 0;
      }
    }

    int[] local = matching(isZoned.negate());
    lenders = local.length == 0 ? new TreeMap<>() : byTime(isZoned, clockS);
    for (int i : lenders.isEmpty() ? new int[0] : local) {
      steadyS[i] -= shiftS(nearest(lenders, clockS[i]));
      changed = true;
    }
    return changed;
  }

  private boolean hasColumn(int i) {
    return raw.get(rows[i], Field.LOCAL_OFFSET_S) != RawSeries.NONE;
  }

  private long shiftS(int i) {
    return clockS[i] - steadyS[i];
  }

  private int[] matching(IntPredicate test) {
    return IntStream.range(0, rows.length).filter(test).toArray();
  }

  /** Of rows at one time, that with the greatest offset stands, whatever their order. */
  private NavigableMap<Long, Integer> byTime(IntPredicate chosen, long[] timesS) {
    NavigableMap<Long, Integer> byTime = new TreeMap<>();
    for (int i : matching(chosen)) {
      byTime.merge(timesS[i], i, (a, b) -> shiftS(a) >= shiftS(b) ? a : b);
    }
    return byTime;
  }

  private static int nearest(NavigableMap<Long, Integer> lenders, long timeS) {
    return Stream.of(lenders.floorEntry(timeS), lenders.ceilingEntry(timeS))
        .filter(Objects::nonNull)
        .min(Comparator.comparingLong(lender -> Math.abs(lender.getKey() - timeS)))
        .orElseThrow()
        .getValue();
  }

  private static boolean liesAmong(NavigableMap<Long, Integer> lenders, long timeS) {
    Long before = lenders.floorKey(timeS);
    Long after = lenders.ceilingKey(timeS);
    return before != null && after != null && after - before <= Recording.SECONDS_PER_DAY;
  }
}
