package org.glucotrial.analysis;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.numeric.stats.Holm;
import org.glucotrial.numeric.stats.WelchAnova;
import org.glucotrial.protocol.question.Pairing;
import org.glucotrial.store.PartWriters;
import org.jspecify.annotations.Nullable;

/** The rows that one factor yields for one series: each subgroup's own, and the interactions. */
final class SubgroupRows implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int P = SubgroupTables.INTERACTIONS.columnNames().indexOf("p");

  private final List<SeriesRows> bySubgroup = new ArrayList<>();

  /** By pairing. */
  private final SortedMap<Integer, List<@Nullable Object>> interactions = new TreeMap<>();

  /**
   * The baselines are by pairing, as picked on all subjects: with a baseline of its own in each
   * subgroup, the test would compare different things.
   */
  SubgroupRows(
      Design design,
      Series series,
      Subgroups split,
      List<Integer> summarised,
      Map<Integer, Integer> baselines,
      Map<Integer, ArmSample> samples) {
    Map<Integer, List<Distribution>> differences = new HashMap<>();
    for (int subgroup = 0; subgroup < split.labels.size(); subgroup++) {
      int[] members = split.members(subgroup);
      Map<Integer, ArmSample> kept = new HashMap<>();
      IntFunction<ArmSample> own =
          arm ->
              kept.computeIfAbsent(
                  arm,
                  key ->
                      Objects.requireNonNull(samples.get(arm))
                          .among(members, design.repetitions()));
      SeriesRows rows = new SeriesRows();
      summarised.forEach(arm -> rows.summarise(design, series, arm, own.apply(arm).distribution));
      baselines.forEach(
          (pairing, baseline) -> {
            ArmSample arm = own.apply(design.pairings().get(pairing).arm());
            rows.compare(design, series, pairing, baseline, arm, own.apply(baseline));
            differences
                .computeIfAbsent(pairing, key -> new ArrayList<>())
                .add(
                    Distribution.of(
                        Contrast.differences(arm.bySubject, own.apply(baseline).bySubject)));
          });
      bySubgroup.add(rows);
    }
    baselines.forEach(
        (index, baseline) -> {
          Pairing pairing = design.pairings().get(index);
          WelchAnova test =
              WelchAnova.of(
                  differences.getOrDefault(index, List.of()).stream()
                      .filter(own -> own.size() >= SubgroupTables.FEWEST_TESTED)
                      .toList());
          interactions.put(
              index,
              Arrays.asList(
                  split.factor,
                  design.arms().get(pairing.arm()),
                  design.arms().get(baseline),
                  series.window().label(),
                  series.signal().label(),
                  series.measure().name(),
                  pairing.comparison(),
                  test.groups(),
                  test.f(),
                  test.denominatorDegrees(),
                  test.p(),
                  null));
        });
  }

  void addAll(SubgroupRows other) {
    for (int subgroup = 0; subgroup < bySubgroup.size(); subgroup++) {
      bySubgroup.get(subgroup).addAll(other.bySubgroup.get(subgroup));
    }
    interactions.putAll(other.interactions);
  }

  /** The factors' rows of one series, in the design's order. */
  static void write(Design design, List<SubgroupRows> byFactor, PartWriters writers)
      throws IOException {
    adjustInteractions(design, byFactor);
    for (int factor = 0; factor < byFactor.size(); factor++) {
      Subgroups split = design.subgroups().get(factor);
      for (int subgroup = 0; subgroup < split.labels.size(); subgroup++) {
        SeriesRows rows = byFactor.get(factor).bySubgroup.get(subgroup);
        rows.adjustForMultiplicity(design);
        for (List<@Nullable Object> row : rows.summary.values()) {
          writers.of(SubgroupTables.SUMMARY).add(SubgroupTables.row(split, subgroup, row));
        }
        for (List<@Nullable Object> row : rows.comparisons.values()) {
          writers.of(SubgroupTables.COMPARISONS).add(SubgroupTables.row(split, subgroup, row));
        }
      }
      writers.of(SubgroupTables.INTERACTIONS).addAll(byFactor.get(factor).interactions.values());
    }
  }

  /** Holm's family is every factor and pair of one entry under {@code compare}. */
  private static void adjustInteractions(Design design, List<SubgroupRows> byFactor) {
    Map<Integer, List<List<@Nullable Object>>> families = new HashMap<>();
    byFactor.forEach(
        rows ->
            rows.interactions.forEach(
                (pairing, row) ->
                    families
                        .computeIfAbsent(
                            design.pairings().get(pairing).comparison(), key -> new ArrayList<>())
                        .add(row)));
    for (List<List<@Nullable Object>> family : families.values()) {
      double[] adjusted =
          Holm.adjust(
              family.stream()
                  .mapToDouble(row -> (Double) Objects.requireNonNull(row.get(P)))
                  .toArray());
      for (int i = 0; i < adjusted.length; i++) {
        family.get(i).set(P + 1, adjusted[i]);
      }
    }
  }
}
