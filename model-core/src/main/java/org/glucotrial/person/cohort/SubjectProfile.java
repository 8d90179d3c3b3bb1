package org.glucotrial.person.cohort;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.SensitivityPattern;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a subject beforehand, as from a row of a cohort file. The rest is drawn.
 *
 * @param stated its doses are those of the first body
 * @param laterDoses those of other bodies
 */
public record SubjectProfile(
    String id,
    Population population,
    List<Physiology> bodies,
    @Nullable SensitivityPattern sensitivityPattern,
    Map<SubjectColumn, Double> stated,
    Map<BodyModel, Map<SubjectColumn, Double>> laterDoses)
    implements Serializable {
  public SubjectProfile {
    bodies = List.copyOf(bodies);
    stated = Map.copyOf(stated);
    laterDoses = Map.copyOf(laterDoses);
  }

  public Map<SubjectColumn, Double> statedFor(BodyModel model) {
    return model.equals(PhysiologyModel.FIRST_BODY)
        ? stated
        : laterDoses.getOrDefault(model, Map.of());
  }

  public boolean statesDoses(BodyModel model) {
    return !Collections.disjoint(statedFor(model).keySet(), SubjectColumn.therapy());
  }

  public boolean needsTitration(BodyModel model) {
    return !statedFor(model)
        .keySet()
        .containsAll(
            List.of(
                SubjectColumn.CARB_RATIO_G_PER_U,
                SubjectColumn.CORRECTION_FACTOR_MGDL_PER_U,
                SubjectColumn.BASAL_U_PER_H));
  }
}
