package org.glucotrial.protocol.cohort;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.glucotrial.input.Words;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.person.cohort.ListedCohort;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.SubjectColumn;
import org.glucotrial.person.physiology.BodyModel;

/** Says when a cohort file's doses stand in place of those that a lifestyle would give. */
public final class OwnDoses {
  /** Each must be titrated to tell. */
  private static final int MOST_LOOKED_AT = 500;

  private OwnDoses() {}

  /** The bodies are those of the trial's free-living arms. */
  public static void warn(Cohort cohort, List<BodyModel> bodies, Consumer<String> warnings) {
    if (!(cohort instanceof ListedCohort listed)) {
      return;
    }
    for (BodyModel body : bodies) {
      List<Integer> dosed =
          IntStream.range(0, listed.size())
              .filter(index -> listed.profiles().get(index).statesDoses(body))
              .boxed()
              .toList();
      List<Integer> lookedAt = dosed.subList(0, Math.min(dosed.size(), MOST_LOOKED_AT));
      List<String> own =
          listed
              .subjects(
                  lookedAt, body.equals(PhysiologyModel.FIRST_BODY) ? List.of() : List.of(body))
              .stream()
              .filter(
                  subject ->
                      SubjectColumn.therapy().stream().anyMatch(subject.body(body)::isUsersOwn))
              .map(Subject::id)
              .toList();
      if (!own.isEmpty()) {
        warnings.accept(
            "the cohort file has doses or targets of its own for "
                + (lookedAt.size() < dosed.size() ? "at least " : "")
                + Words.count(own.size(), "subject")
                + ", such as "
                + Words.quote(own.get(0))
                + "; they are used as they stand, without the errors that free-living people's"
                + " therapy otherwise has; if you edited a body and not its doses, such as "
                + SubjectColumn.BASAL_U_PER_H.column(body)
                + ", clear them");
      }
    }
  }
}
