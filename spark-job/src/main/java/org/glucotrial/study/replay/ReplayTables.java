package org.glucotrial.study.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.glucotrial.analysis.OutcomeTables;
import org.glucotrial.input.Words;
import org.glucotrial.method.neteffect.DayCutter;
import org.glucotrial.method.neteffect.LinearModel;
import org.glucotrial.method.neteffect.NetEffect;
import org.glucotrial.method.neteffect.Segment;
import org.glucotrial.outcome.GlucoseSums;
import org.glucotrial.outcome.Metric;
import org.glucotrial.store.PartWriters;
import org.glucotrial.store.RowSink;
import org.glucotrial.store.Table;
import org.jspecify.annotations.Nullable;

/** The tables of {@code replay}, besides those of every study. */
final class ReplayTables {
  /** A version of a day. The lower-case name is its arm. */
  enum Version {
    /** The readings, on five-minute steps and through any fingersticks. */
    RECORDED,
    /** The replay with nothing changed, which a change is compared with. */
    UNCHANGED,
    CHANGED;

    static final List<String> ARMS = Stream.of(values()).map(Version::arm).toList();

    String arm() {
      return Words.kebab(this);
    }
  }

  static final List<Metric> DAY_METRICS =
      List.of(Metric.MEAN_MGDL, Metric.PCT_70_180, Metric.PCT_BELOW_70, Metric.PCT_ABOVE_180);

  static final Table SUBJECTS =
      Table.named("subjects")
          .text("subject")
          .ints("days_replayed", "days_skipped")
          .longs("repeated_boluses", "basal_rates_in_thousandths")
          .doubles(
              "weight_kg",
              "hba1c_pct",
              "basal_glucose_mgdl",
              "insulin_u_per_day",
              "basal_u_per_day",
              "insulin_sensitivity_l_per_mu_min");

  static final Table DAYS =
      Table.named("days")
          .text("subject", "date")
          .ints("fingersticks", "smoothing_min")
          .doubles(
              "fit_rms_mgdl",
              "insulin_u",
              "changed_insulin_u",
              "added_carbs_g",
              "changed_min_mgdl",
              "changed_max_mgdl")
          .doubles(
              Stream.of(Version.values())
                  .flatMap(
                      version ->
                          DAY_METRICS.stream()
                              .map(metric -> version.arm() + "_" + metric.column())));

  static final Table SKIPPED = Table.named("skipped").text("subject", "date", "reason");

  static final Table TRACES =
      Table.named("traces")
          .text("subject", "date")
          .ints("minute")
          .doubles(
              "recorded_mgdl",
              "unchanged_mgdl",
              "changed_mgdl",
              "net_effect_mg_per_min",
              "averaged_net_effect_mg_per_min",
              "basal_u_per_h",
              "bolus_u",
              "changed_basal_u_per_h",
              "changed_bolus_u",
              "added_carbs_g");

  static final List<Table> BY_PARTITION =
      List.of(OutcomeTables.OUTCOMES, SUBJECTS, DAYS, SKIPPED, TRACES);

  private ReplayTables() {}

  /** The model is null if no day could be replayed. */
  static void addSubject(RowSink subjects, RecordedSubject subject, @Nullable LinearModel model)
      throws IOException {
    List<@Nullable Object> row =
        new ArrayList<>(
            List.of(
                subject.name(),
                subject.segments().size(),
                subject.days().size() - subject.segments().size(),
                subject.repeatedBoluses(),
                subject.ratesInThousandths()));
    row.addAll(
        model == null
            ? Collections.<@Nullable Object>nCopies(SUBJECTS.columns().size() - row.size(), null)
            : List.<@Nullable Object>of(
                model.weightKg(),
                model.hba1cPct(),
                model.basalMgDl(),
                model.dailyInsulinU(),
                model.dailyBasalU(),
                model.insulinSensitivity()));
    subjects.add(row);
  }

  /** The versions are in the order of {@link Version}. */
  static void addDay(
      PartWriters writers,
      String subject,
      DayCutter.Day day,
      NetEffect netEffect,
      List<Segment> versions,
      double[] addedCarbsG)
      throws IOException {
    Segment recorded = versions.get(Version.RECORDED.ordinal());
    Segment changed = versions.get(Version.CHANGED.ordinal());
    List<GlucoseSums> sums =
        versions.stream().map(version -> version.sumsInDay(version.glucoseMgDl())).toList();
    GlucoseSums after = sums.get(Version.CHANGED.ordinal());
    String date = day.date().toString();
    List<Object> row =
        new ArrayList<>(
            List.of(
                subject,
                date,
                day.fingersticks(),
                netEffect.smoothingMin(),
                netEffect.fitRmsMgDl(),
                insulinU(recorded),
                insulinU(changed),
                Segment.sumInDay(addedCarbsG),
                Metric.MIN_MGDL.of(after),
                Metric.MAX_MGDL.of(after)));
    sums.forEach(own -> DAY_METRICS.forEach(metric -> row.add(metric.of(own))));
    writers.of(DAYS).add(row);

    double[] mgPerMin = netEffect.mgPerMin();
    for (int step = Segment.DAY_FROM; step < Segment.DAY_TO; step++) {
      writers
          .of(TRACES)
          .add(
              subject,
              date,
              recorded.minute(step),
              recorded.glucoseMgDl()[step],
              versions.get(Version.UNCHANGED.ordinal()).glucoseMgDl()[step],
              changed.glucoseMgDl()[step],
              mgPerMin[step],
              netEffect.averagedMgPerMin(step),
              recorded.basalU()[step] * Segment.STEPS_PER_HOUR,
              recorded.bolusU()[step],
              changed.basalU()[step] * Segment.STEPS_PER_HOUR,
              changed.bolusU()[step],
              addedCarbsG[step]);
    }
  }

  private static double insulinU(Segment segment) {
    return Segment.sumInDay(segment.basalU()) + Segment.sumInDay(segment.bolusU());
  }
}
