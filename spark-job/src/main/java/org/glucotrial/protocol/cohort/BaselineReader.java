package org.glucotrial.protocol.cohort;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.outcome.Metric;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.protocol.arm.NamedArm;
import org.glucotrial.protocol.shared.SettingValues;
import org.glucotrial.simulation.Baseline;
import org.glucotrial.simulation.Baseline.Aim;
import org.glucotrial.simulation.MatchedCohort;

/** Reads a cohort's {@code baseline}. */
public final class BaselineReader {
  public static final String KEY = "baseline";

  private static final Metric LOWS = Metric.PCT_BELOW_70;

  private BaselineReader() {}

  /** The cohort as it is, or matched to its baseline under the first arm. */
  public static Cohort match(Node cohortNode, Cohort cohort, NamedArm first) {
    Optional<Node> given = cohortNode.find(KEY);
    if (given.isEmpty()) {
      return cohort;
    }
    Baseline baseline = read(given.get());
    if (first.arm().script() != null) {
      throw given
          .get()
          .error(
              "a baseline is met under the first arm, but "
                  + first.name()
                  + " is scripted, and has no doses of its own to change");
    }
    return new MatchedCohort(
        cohort,
        baseline,
        first.arm(),
        first.hasProgram() ? MatchedCohort.SMALL_REFERENCE_SIZE : MatchedCohort.REFERENCE_SIZE);
  }

  public static Baseline read(Node node) {
    node.allowing(
        Stream.concat(Baseline.CONTROL_METRICS.stream(), Stream.of(LOWS))
            .map(Metric::column)
            .toList());
    List<Metric> named =
        Baseline.CONTROL_METRICS.stream()
            .filter(metric -> node.asMapping().containsKey(metric.column()))
            .toList();
    if (named.size() > 1) {
      throw node.error(
          Words.all(named.stream().map(Metric::column).toList())
              + " cannot be matched together; give one outcome of them, with or without "
              + LOWS.column());
    }
    if (node.asMapping().isEmpty()) {
      throw node.expected(
          "an outcome, such as {pct_70_180: {mean: 46, sd: 12}} or {pct_below_70: {mean: 2}}");
    }
    Baseline baseline =
        new Baseline(
            aim(node, named.isEmpty() ? Metric.PCT_70_180 : named.get(0)), aim(node, LOWS));
    if (baseline.control().metric() == Metric.PCT_70_180
        && baseline.control().mean() + baseline.lows().mean() > 100) {
      throw node.error("time in range and time under 70 add up to more than 100%");
    }
    return baseline;
  }

  private static Aim aim(Node baseline, Metric metric) {
    if (!baseline.asMapping().containsKey(metric.column())) {
      return Aim.kept(metric);
    }
    Node node = baseline.get(metric.column()).allowing(List.of("mean", "sd"));
    Node mean = node.get("mean");
    return switch (metric) {
      case MEAN_MGDL ->
          new Aim(
              metric,
              SettingValues.glucoseMgDl(mean, 70, 400, ""),
              SettingValues.glucoseMgDl(node.get("sd"), 0, 150, ""));
      case GMI_PCT -> new Aim(metric, mean.asNumber(5, 13), node.get("sd").asNumber(0, 4));
      case PCT_70_180 -> share(metric, mean.asNumber(1, 99), node.get("sd"));
      default ->
          node.asMapping().containsKey("sd")
              ? share(metric, mean.asNumber(0.1, 30), node.get("sd"))
              : new Aim(metric, mean.asNumber(0.1, 30), Double.NaN);
    };
  }

  private static Aim share(Metric metric, double mean, Node sd) {
    Aim share = new Aim(metric, mean, sd.asNumber(0, 50));
    if (share.sd() * share.sd() >= mean * (100 - mean)) {
      throw sd.error(
          "no shares from 0 to 100% have a mean of "
              + Words.number(mean)
              + " and an SD of "
              + Words.number(share.sd()));
    }
    return share;
  }
}
