package org.glucotrial.replaystudy;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.glucotrial.input.Words;
import org.glucotrial.neteffect.CaseStudy;
import org.glucotrial.neteffect.SixSteps;
import org.glucotrial.store.Table;

/** A question to the simulator, and what its rows are called. */
record Topic(String caseStudy, double size, String unit, SixSteps.Question question)
    implements Serializable {
  /** Every size of every case study, under both treatments of meal boluses. */
  static List<Topic> caseStudies() {
    List<Topic> topics = new ArrayList<>();
    for (SixSteps.Boluses boluses : SixSteps.Boluses.values()) {
      for (CaseStudy study : CaseStudy.values()) {
        study
            .sizes()
            .forEach(
                size ->
                    topics.add(
                        new Topic(
                            Words.kebab(study),
                            size,
                            study.unit(),
                            new SixSteps.Question(study.changes(size), boluses))));
      }
    }
    return topics;
  }

  static Table table(String name) {
    return Table.named(name).text("case_study").doubles("size").text("unit", "boluses");
  }

  /** A row that starts with this topic, and can be added to. */
  List<Object> row(Object... more) {
    List<Object> row =
        new ArrayList<>(List.of(caseStudy, size, unit, Words.kebab(question.boluses())));
    Collections.addAll(row, more);
    return row;
  }
}
