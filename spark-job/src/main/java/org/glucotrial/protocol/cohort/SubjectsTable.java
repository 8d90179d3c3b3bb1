package org.glucotrial.protocol.cohort;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.glucotrial.input.Words;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.SubjectColumn;
import org.glucotrial.person.cohort.TitratedBody;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.BodyParameter;
import org.glucotrial.store.Table;
import org.jspecify.annotations.Nullable;

/** The table of a trial's subjects, whose columns a protocol may split them by. */
public final class SubjectsTable {
  /** What a subject reached in the run-in that matched them to a baseline. */
  public static final String BASELINE = "baseline_reached";

  public static final String BASELINE_UNMATCHED = "baseline_unmatched";
  public static final String LOWS = "baseline_lows_reached";
  public static final String LOWS_UNMATCHED = "baseline_lows_unmatched";

  private static final List<BodyModel> LATER_BODIES =
      PhysiologyModel.laterBodies(PhysiologyModel.ALL);

  public static final String WEIGHT = "bw_kg";

  private static final List<String> FIRST_TITRATION =
      List.of("titrated_carb_ratio_g_per_u", "steady_basal_u_per_h", "total_daily_insulin_u");

  public static final Table TABLE =
      Table.named("subjects")
          .text("subject", "population")
          .doubles(PhysiologyModel.FIRST_BODY.parameters().stream().map(BodyParameter::column))
          .text("sensitivity_pattern", "awareness")
          .doubles(Stream.of(SubjectColumn.values()).map(SubjectColumn::column))
          .doubles(FIRST_TITRATION.stream())
          .doubles(
              "meal_scale", "baseline_target", BASELINE, BASELINE_UNMATCHED, LOWS, LOWS_UNMATCHED)
          .doubles(BodyColumns.ofLater(LATER_BODIES, p -> true));

  private SubjectsTable() {}

  public static List<@Nullable Object> row(Subject subject, Cohort cohort) {
    List<@Nullable Object> row =
        new ArrayList<>(List.of(subject.id(), subject.population().label()));
    TitratedBody first = subject.firstBody();
    PhysiologyModel.FIRST_BODY.parameters().forEach(p -> row.add(first.physiology().get(p)));
    row.add(Words.kebab(subject.sensitivityPattern()));
    row.add(subject.habits().impaired() ? "impaired" : "normal");
    Stream.of(SubjectColumn.values())
        .forEach(trait -> row.add(ifOn(subject.get(trait, cohort.standardTherapy()))));
    Subject.RunIn runIn = subject.runIn();
    Collections.addAll(
        row,
        first.carbRatioGPerU(),
        first.physiology().steadyBasalUPerH(),
        first.dailyInsulinU(),
        subject.mealScale(),
        runIn == null || Double.isNaN(runIn.target()) ? null : runIn.target(),
        runIn == null ? null : runIn.reached(),
        runIn == null ? null : runIn.unmatched(),
        runIn == null ? null : runIn.lowsReachedPct(),
        runIn == null ? null : runIn.lowsUnmatchedPct());
    row.addAll(BodyColumns.laterValues(LATER_BODIES, p -> true, subject, cohort.standardTherapy()));
    return row;
  }

  /** Whether a column is a parameter or a dose of one body. The weight is that of all. */
  public static boolean describes(String column, BodyModel body) {
    boolean ofFirst =
        body.equals(PhysiologyModel.FIRST_BODY)
            && (FIRST_TITRATION.contains(column) || column.equals("sensitivity_pattern"));
    return !column.equals(WEIGHT)
        && (ofFirst || BodyColumns.ofLater(List.of(body), p -> true).anyMatch(column::equals));
  }

  /** Null for an alert that is off. */
  public static @Nullable Double ifOn(@Nullable Double alertMgDl) {
    return alertMgDl == null || alertMgDl.isInfinite() ? null : alertMgDl;
  }
}
