package org.glucotrial.study.accuracy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.glucotrial.input.Words;
import org.glucotrial.method.accuracy.AccuracyStandard;
import org.glucotrial.method.accuracy.Agreement;
import org.glucotrial.method.accuracy.Assessment;
import org.glucotrial.method.accuracy.ClarkeGrid;
import org.glucotrial.method.accuracy.Criterion;
import org.glucotrial.method.accuracy.Estimate;
import org.glucotrial.method.accuracy.GlucoseRange;
import org.glucotrial.method.accuracy.Pair;
import org.glucotrial.method.accuracy.ParkesGrid;
import org.glucotrial.store.Part;
import org.glucotrial.store.Table;
import org.glucotrial.store.Workspace;
import org.jspecify.annotations.Nullable;

/** The tables that assess paired data. */
final class AccuracyTables {
  static final String WHOLE = "all";

  static final Table ACCURACY =
      Table.named("accuracy").text("stratum", "metric").doubles("value", "ci_low", "ci_high");
  static final Table AGREEMENT =
      Table.named("agreement")
          .text("device_range")
          .ints("tolerance", "pairs")
          .doubles("rate_pct", "lower_bound_pct");
  static final Table CRITERIA =
      Table.named("criteria")
          .text("standard", "criterion")
          .ints("pairs")
          .doubles("rate_pct", "lower_bound_pct", "required_pct")
          .text("verdict");
  static final Table PAIRS =
      Table.named("pairs")
          .text("sensor")
          .ints("sensor_day")
          .doubles("reference_mgdl", "device_mgdl")
          .text("clarke_zone", "parkes_zone");
  static final List<Table> ALL = List.of(ACCURACY, AGREEMENT, CRITERIA, PAIRS);

  private AccuracyTables() {}

  static List<Part> write(PairedData data, double referenceErrorPct, Workspace workspace)
      throws IOException {
    return List.of(
        workspace.write(ACCURACY, accuracyRows(data, referenceErrorPct)),
        workspace.write(AGREEMENT, agreementRows(data.pairs())),
        workspace.write(CRITERIA, criteriaRows(data)),
        workspace.write(PAIRS, data.pairs().stream().map(AccuracyTables::pairRow).toList()));
  }

  private static List<List<Object>> accuracyRows(PairedData data, double referenceErrorPct) {
    List<List<Object>> rows = new ArrayList<>();
    addEstimates(rows, WHOLE, Assessment.ofStratum(data.pairs()));
    addEstimates(rows, WHOLE, Assessment.ofStudy(data.pairs(), referenceErrorPct));
    if (!data.twins().isEmpty()) {
      addEstimates(rows, WHOLE, Assessment.ofTwins(data.twins()));
    }
    Assessment.strata(data.pairs())
        .forEach((stratum, pairs) -> addEstimates(rows, stratum, Assessment.ofStratum(pairs)));
    return rows;
  }

  private static void addEstimates(List<List<Object>> rows, String stratum, List<Estimate> all) {
    for (Estimate e : all) {
      rows.add(List.of(stratum, e.metric(), e.value(), e.interval().low(), e.interval().high()));
    }
  }

  private static List<List<Object>> agreementRows(List<Pair> pairs) {
    List<List<Object>> rows = new ArrayList<>();
    for (int limit : Assessment.AGREEMENT_LIMITS) {
      BiConsumer<String, Agreement> add =
          (range, found) ->
              rows.add(
                  List.of(range, limit, found.pairs(), found.ratePct(), found.lowerBoundPct()));
      for (GlucoseRange range : GlucoseRange.values()) {
        add.accept(range.label(), Agreement.inDeviceRange(pairs, range, limit));
      }
      add.accept(WHOLE, Agreement.overall(pairs, limit));
    }
    return rows;
  }

  private static List<List<Object>> criteriaRows(PairedData data) {
    List<Pair> pairs = data.pairs();
    List<List<Object>> rows = new ArrayList<>();
    for (AccuracyStandard standard : AccuracyStandard.values()) {
      List<Criterion> criteria = standard.judge(pairs, data.offScale(), data.rates());
      for (Criterion criterion : criteria) {
        Agreement found = criterion.agreement();
        rows.add(
            List.of(
                standard.label(),
                criterion.name(),
                found.pairs(),
                found.ratePct(),
                found.lowerBoundPct(),
                criterion.requiredPct(),
                Words.kebab(criterion.verdict())));
      }
      rows.add(
          List.of(
              standard.label(),
              WHOLE,
              pairs.size(),
              Double.NaN,
              Double.NaN,
              Double.NaN,
              Words.kebab(Criterion.Verdict.ofAll(criteria))));
    }
    return rows;
  }

  private static List<@Nullable Object> pairRow(Pair pair) {
    return Arrays.<@Nullable Object>asList(
        pair.sensor().isEmpty() ? null : pair.sensor(),
        pair.day() == 0 ? null : pair.day(),
        pair.referenceMgDl(),
        pair.deviceMgDl(),
        ClarkeGrid.zone(pair).name(),
        ParkesGrid.zone(pair).name());
  }
}
