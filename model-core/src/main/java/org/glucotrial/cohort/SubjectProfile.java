package org.glucotrial.cohort;

import java.io.Serializable;
import java.util.Map;
import org.glucotrial.physiology.Physiology;
import org.glucotrial.physiology.SensitivityPattern;
import org.jspecify.annotations.Nullable;

/** What is known of a subject before titration and the draw of habits: a row of a cohort file. */
public record SubjectProfile(
    String id,
    Population population,
    Physiology physiology,
    @Nullable SensitivityPattern sensitivityPattern,
    Map<Trait, Double> stated)
    implements Serializable {
  public SubjectProfile {
    stated = Map.copyOf(stated);
  }

  public boolean needsTitration() {
    return !stated.containsKey(Trait.CARB_RATIO_G_PER_U)
        || !stated.containsKey(Trait.CORRECTION_FACTOR_MGDL_PER_U)
        || !stated.containsKey(Trait.BASAL_U_PER_H);
  }
}
