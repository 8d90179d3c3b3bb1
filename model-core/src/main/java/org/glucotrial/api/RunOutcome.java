package org.glucotrial.api;

import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.outcome.Metric;
import org.glucotrial.outcome.Window;
import org.glucotrial.simulation.BurdenMetric;
import org.glucotrial.simulation.RunResult;
import org.glucotrial.simulation.Trace;

/** What came of a {@link VirtualRun}. */
public final class RunOutcome {
  private final RunResult result;
  private final int days;

  RunOutcome(RunResult result, int days) {
    this.result = result;
    this.days = days;
  }

  /**
   * A column of the outcomes table, for true glucose over the whole run, or of the burden table.
   */
  public double metric(String column) {
    return Stream.concat(
            Stream.of(Metric.values())
                .filter(metric -> metric.column().equals(column))
                .map(metric -> metric.of(result.bg().in(Window.ALL))),
            Stream.of(BurdenMetric.values())
                .filter(metric -> metric.column().equals(column))
                .map(metric -> metric.of(result.burden(), days)))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no metric is named " + column));
  }

  /** True blood glucose at each minute. */
  public double[] bgMgDl() {
    Trace trace = Objects.requireNonNull(result.trace());
    return IntStream.range(0, trace.minutes())
        .mapToDouble(minute -> trace.get(Trace.Channel.BG_MGDL, minute))
        .toArray();
  }
}
