package org.glucotrial.study.trial.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Words;
import org.glucotrial.person.cohort.AdjustedCohort;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.SubjectColumn;
import org.glucotrial.person.cohort.Traits;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.protocol.cohort.SubjectsTable;
import org.glucotrial.store.Part;
import org.glucotrial.store.Parts;
import org.glucotrial.store.Row;

/**
 * A stored trial's subjects as they were matched to their baseline. What the matching gave them is
 * read from the subjects table, and all else is made again.
 *
 * @param base the cohort before matching
 * @param parts of the subjects table, which has a row for each subject in order
 */
record StoredCohort(Cohort base, Location folder, List<Part> parts) implements AdjustedCohort {
  @Override
  public List<Subject> subjects(List<Integer> indices, List<BodyModel> laterBodies) {
    Map<String, Row> rows = rows(indices);
    return base.subjects(indices, laterBodies).stream()
        .map(
            subject -> {
              Row row = rows.get(subject.id());
              if (row == null) {
                throw new BadInputException(
                    folder.name(),
                    "its protocol has the subject "
                        + Words.quote(subject.id())
                        + ", and its subjects table does not");
              }
              return matched(subject, row);
            })
        .toList();
  }

  /** Only the parts that hold them are read, since a cohort may be large. */
  private Map<String, Row> rows(List<Integer> indices) {
    Set<String> wanted = indices.stream().map(base::id).collect(Collectors.toSet());
    Map<String, Row> rows = new HashMap<>();
    long next = 0;
    for (Part part : parts) {
      long first = next;
      next += part.rows();
      if (indices.stream().anyMatch(index -> index >= first && index < first + part.rows())) {
        try {
          Parts.forEachRow(
              folder,
              part,
              row -> {
                if (wanted.contains(row.text("subject"))) {
                  rows.put(row.text("subject"), row.copy());
                }
              });
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    return rows;
  }

  private static Subject matched(Subject subject, Row row) {
    Traits drawn = subject.traits();
    return subject.with(
        new Traits(
            row.number(SubjectColumn.CARELESSNESS_Z.column()),
            drawn.watchfulness(),
            row.number(SubjectColumn.VARIABILITY_Z.column()),
            row.number(SubjectColumn.BASAL_ERROR_Z.column()),
            row.number(SubjectColumn.BOLUS_ERROR_Z.column()),
            drawn.mealTime(),
            drawn.rhythmTime(),
            row.number(SubjectColumn.DOSE_SCALE.column()),
            row.number(SubjectColumn.FOOD_SCALE.column()),
            row.number(SubjectColumn.TARGET_OFFSET_MGDL.column())),
        new Subject.RunIn(
            row.number("baseline_target"),
            row.number(SubjectsTable.BASELINE),
            Double.NaN,
            Double.NaN,
            Double.NaN));
  }
}
