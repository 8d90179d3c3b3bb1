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
import org.glucotrial.person.physiology.BodyParameter;
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.store.Table;
import org.jspecify.annotations.Nullable;

/** The table of a trial's subjects, whose columns a protocol may split them by. */
public final class SubjectsTable {
  /** What a subject reached in the run-in that matched them to a baseline. */
  public static final String BASELINE = "baseline_reached";

  public static final String WEIGHT = "bw_kg";

  public static final Table TABLE =
      Table.named("subjects")
          .text("subject", "population")
          .doubles(
              PhysiologyModel.bodies().stream()
                  .flatMap(model -> model.parameters().stream())
                  .map(BodyParameter::column)
                  .toArray(String[]::new))
          .text("sensitivity_pattern", "awareness")
          .doubles(
              Stream.of(SubjectColumn.values()).map(SubjectColumn::column).toArray(String[]::new))
          .doubles(
              "titrated_carb_ratio_g_per_u",
              "steady_basal_u_per_h",
              "total_daily_insulin_u",
              "meal_scale",
              "baseline_target",
              BASELINE);

  private SubjectsTable() {}

  public static List<@Nullable Object> row(Subject subject, Cohort cohort) {
    List<@Nullable Object> row =
        new ArrayList<>(List.of(subject.id(), subject.population().label()));
    for (TitratedBody body : subject.bodies()) {
      Physiology physiology = body.physiology();
      physiology.model().parameters().forEach(parameter -> row.add(physiology.get(parameter)));
    }
    row.add(Words.kebab(subject.sensitivityPattern()));
    row.add(subject.habits().impaired() ? "impaired" : "normal");
    Stream.of(SubjectColumn.values())
        .forEach(trait -> row.add(ifOn(subject.get(trait, cohort.standardTherapy()))));
    Subject.RunIn runIn = subject.runIn();
    Collections.addAll(
        row,
        subject.firstBody().carbRatioGPerU(),
        subject.firstBody().physiology().steadyBasalUPerH(),
        subject.firstBody().dailyInsulinU(),
        subject.mealScale(),
        runIn == null ? null : runIn.target(),
        runIn == null ? null : runIn.reached());
    return row;
  }

  /** Null for an alert that is off. */
  public static @Nullable Double ifOn(@Nullable Double alertMgDl) {
    return alertMgDl == null || alertMgDl.isInfinite() ? null : alertMgDl;
  }
}
