package org.glucotrial.protocol.cohort;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.ListedCohort;
import org.glucotrial.person.cohort.SubjectProfile;
import org.glucotrial.person.cohort.TitratedBody;
import org.glucotrial.person.physiology.BodyParameter;
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.uva.UvaParameter;

/** The first body of a listed subject whose file gives at most the weight. */
final class DrawnUvaBody {
  static final BodyParameter WEIGHT = UvaParameter.BW;

  private DrawnUvaBody() {}

  /** That of the drawn subject of this name. */
  static TitratedBody of(String id, Population population, CohortDesign design) {
    SubjectProfile blank = new SubjectProfile(id, population, List.of(), null, Map.of(), Map.of());
    return new ListedCohort(List.of(blank), design).subject(0).firstBody();
  }

  /** The primary parameters at another weight. Only clearance is not per kg already. */
  static Map<BodyParameter, Double> atWeight(Physiology drawn, double weightKg) {
    Map<BodyParameter, Double> given = new HashMap<>();
    drawn.model().parameters().stream()
        .filter(p -> !p.isDerived())
        .forEach(p -> given.put(p, drawn.get(p)));
    given.put(WEIGHT, weightKg);
    given.put(UvaParameter.CL, drawn.get(UvaParameter.CL) * (weightKg / drawn.weightKg()));
    return given;
  }
}
