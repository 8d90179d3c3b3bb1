package org.glucotrial.person.cohort;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.SensitivityPattern;
import org.jspecify.annotations.Nullable;

/** What is known of a subject beforehand, as from a row of a cohort file. The rest is drawn. */
public record SubjectProfile(
    String id,
    Population population,
    List<Physiology> bodies,
    @Nullable SensitivityPattern sensitivityPattern,
    Map<SubjectColumn, Double> stated)
    implements Serializable {
  public SubjectProfile {
    bodies = List.copyOf(bodies);
    stated = Map.copyOf(stated);
  }

  public boolean needsTitration() {
    return !stated.containsKey(SubjectColumn.CARB_RATIO_G_PER_U)
        || !stated.containsKey(SubjectColumn.CORRECTION_FACTOR_MGDL_PER_U)
        || !stated.containsKey(SubjectColumn.BASAL_U_PER_H);
  }
}
