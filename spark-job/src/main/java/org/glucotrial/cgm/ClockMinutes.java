package org.glucotrial.cgm;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.glucotrial.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** A column of timestamps, for tables that are not CGM exports. */
public final class ClockMinutes {
  private final double[] minutes;
  private final boolean zoned;

  /** The order of day and month is worked out from all the texts if it is not given. */
  public ClockMinutes(String file, List<String> texts, @Nullable DateOrder order) {
    Timestamps timestamps = new Timestamps(false);
    List<Optional<Timestamps.Stamp>> stamps =
        texts.stream().map(text -> Optional.ofNullable(timestamps.parse(text))).toList();
    long[] days = timestamps.days(order == null ? timestamps.order(file) : order);
    Set<Boolean> zonings =
        stamps.stream()
            .flatMap(Optional::stream)
            .map(stamp -> stamp.offsetS() != Timestamps.NO_OFFSET)
            .collect(Collectors.toSet());
    if (zonings.size() > 1) {
      throw new BadInputException(
          file, "some times name their zone and others do not; write them all alike");
    }
    zoned = zonings.contains(true);
    minutes =
        stamps.stream()
            .mapToDouble(
                parsed ->
                    parsed
                        .filter(stamp -> days[stamp.date()] != Timestamps.NO_DAY)
                        .map(stamp -> stamp.epochMinute(days[stamp.date()]))
                        .orElse(Double.NaN))
            .toArray();
  }

  /** Minutes from 1970; NaN if the text at that position is no timestamp. */
  public double at(int position) {
    return minutes[position];
  }

  /** Whether the times name their zone, and so are in UTC. */
  public boolean isZoned() {
    return zoned;
  }
}
