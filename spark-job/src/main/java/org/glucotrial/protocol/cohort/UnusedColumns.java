package org.glucotrial.protocol.cohort;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.glucotrial.input.Words;
import org.glucotrial.person.cohort.ListedCohort;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.SubjectColumn;
import org.glucotrial.person.cohort.SubjectProfile;
import org.glucotrial.person.cohort.TherapyMethod;
import org.glucotrial.person.cohort.TitratedBody;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.BodyParameter;

/** Warns where a cohort file does not describe the body that the trial runs on. */
public final class UnusedColumns {
  private static final BodyModel FIRST = PhysiologyModel.FIRST_BODY;

  private UnusedColumns() {}

  /** The bodies are those that the trial's arms use. */
  public static void warn(CohortReader.Read read, List<BodyModel> used, Consumer<String> warnings) {
    if (!(read.cohort() instanceof ListedCohort cohort)) {
      return;
    }
    for (BodyModel body : used) {
      List<SubjectColumn> amounts =
          doses(cohort, body).stream().filter(dose -> dose != SubjectColumn.TARGET_MGDL).toList();
      if (!amounts.isEmpty() && !read.described().contains(body)) {
        warnings.accept(
            "the cohort file gives "
                + columns(amounts, body)
                + ", but each subject's "
                + name(body)
                + " body is drawn without regard to these doses, and may need far more or less"
                + " insulin; leave them out, and they are set to suit it");
      }
      for (BodyModel other : PhysiologyModel.BODIES) {
        if (other.equals(body)) {
          continue;
        }
        List<SubjectColumn> missing =
            doses(cohort, other).stream()
                .filter(dose -> !doses(cohort, body).contains(dose))
                .toList();
        if (!missing.isEmpty() && (!body.equals(FIRST) || doses(cohort, body).isEmpty())) {
          warnings.accept(
              "on the "
                  + name(body)
                  + " body, the cohort file's "
                  + columns(missing, other)
                  + " will not be used, since a dose suits only the body that it was set for; to"
                  + " state this body's own, use "
                  + columns(missing, body));
        }
        if (read.described().contains(other) && !read.described().contains(body)) {
          warnings.accept(
              "on the "
                  + name(body)
                  + " body, the cohort file's "
                  + name(other)
                  + " parameters will not be used"
                  + (other.equals(FIRST) ? ", but for " + SubjectsTable.WEIGHT : "")
                  + ", and each subject's body is drawn; to state it, use the columns that the"
                  + " cohort command writes, such as "
                  + example(body));
        }
      }
    }
    if (!used.contains(FIRST)
        && read.described().contains(FIRST)
        && read.described().containsAll(used)
        && IntStream.range(0, cohort.size()).anyMatch(index -> !isAsDrawn(cohort, index))) {
      warnings.accept(
          "no arm has the "
              + name(FIRST)
              + " body, so the cohort file's parameters and doses for it, such as "
              + example(FIRST)
              + " and "
              + SubjectColumn.BASAL_U_PER_H.column()
              + ", will not be used, but for "
              + SubjectsTable.WEIGHT
              + "; the columns that count are those like "
              + example(used.get(0))
              + " and "
              + SubjectColumn.BASAL_U_PER_H.column(used.get(0)));
    }
  }

  /** What the cohort command wrote, and nobody changed, is no sign of an intent. */
  private static boolean isAsDrawn(ListedCohort cohort, int index) {
    SubjectProfile profile = cohort.profiles().get(index);
    TitratedBody drawn = DrawnUvaBody.of(profile.id(), profile.population(), cohort.design());
    return FIRST.parameters().stream()
            .allMatch(p -> drawn.physiology().get(p) == profile.bodies().get(0).get(p))
        && SubjectColumn.therapy().stream()
            .filter(profile.stated()::containsKey)
            .allMatch(
                dose ->
                    Double.valueOf(drawn.dose(dose, TherapyMethod.POPULATION))
                            .equals(profile.stated().get(dose))
                        || Double.valueOf(drawn.dose(dose, TherapyMethod.TITRATED))
                            .equals(profile.stated().get(dose)));
  }

  private static List<SubjectColumn> doses(ListedCohort cohort, BodyModel body) {
    return SubjectColumn.therapy().stream()
        .filter(
            dose ->
                cohort.profiles().stream()
                    .anyMatch(profile -> profile.statedFor(body).containsKey(dose)))
        .toList();
  }

  private static String columns(List<SubjectColumn> doses, BodyModel body) {
    return Words.all(doses.stream().map(dose -> dose.column(body)).toList());
  }

  private static String example(BodyModel body) {
    return body.parameters().stream()
        .map(BodyParameter::column)
        .filter(column -> !column.equals(SubjectsTable.WEIGHT))
        .findFirst()
        .orElseThrow();
  }

  private static String name(BodyModel body) {
    return body.equals(FIRST) ? "UVA/Padova" : body.name();
  }
}
