package org.glucotrial.protocol.cohort;

import java.util.List;
import java.util.Optional;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.outcome.Metric;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.protocol.arm.NamedArm;
import org.glucotrial.protocol.shared.SettingValues;
import org.glucotrial.simulation.Baseline;
import org.glucotrial.simulation.MatchedCohort;

/** Reads a cohort's {@code baseline}. */
public final class BaselineReader {
  public static final String KEY = "baseline";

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
    return new MatchedCohort(cohort, baseline, first.arm());
  }

  public static Baseline read(Node node) {
    if (node.allowing(Baseline.METRICS.stream().map(Metric::column).toList()).asMapping().size()
        != 1) {
      throw node.expected(
          "one outcome with its mean and SD, such as {pct_70_180: {mean: 46, sd: 12}}");
    }
    Metric metric =
        Baseline.METRICS.stream()
            .filter(m -> node.asMapping().containsKey(m.column()))
            .findFirst()
            .orElseThrow();
    return baseline(metric, node.get(metric.column()).allowing(List.of("mean", "sd")));
  }

  private static Baseline baseline(Metric metric, Node node) {
    Node mean = node.get("mean");
    Node sd = node.get("sd");
    if (metric == Metric.MEAN_MGDL) {
      return new Baseline(
          metric,
          SettingValues.glucoseMgDl(mean, 70, 400, ""),
          SettingValues.glucoseMgDl(sd, 0, 150, ""));
    }
    if (metric == Metric.GMI_PCT) {
      return new Baseline(metric, mean.asNumber(5, 13), sd.asNumber(0, 4));
    }
    Baseline share = new Baseline(metric, mean.asNumber(1, 99), sd.asNumber(0, 50));
    if (share.sd() * share.sd() >= share.mean() * (100 - share.mean())) {
      throw sd.error(
          "no shares from 0 to 100% have a mean of "
              + Words.number(share.mean())
              + " and an SD of "
              + Words.number(share.sd()));
    }
    return share;
  }
}
