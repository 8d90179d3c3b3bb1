package org.glucotrial.person.cohort;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.SensitivitySetting;
import org.glucotrial.person.physiology.hovorka.HovorkaModel;
import org.glucotrial.person.physiology.uva.UvaModel;
import org.glucotrial.setting.Setting;

/**
 * A value of an arm's {@code physiology}.
 *
 * @param variesSensitivity whether insulin sensitivity follows the subject's daily pattern, and
 *     rises in a low if the body has such a term
 */
public record PhysiologyModel(String key, BodyModel body, boolean variesSensitivity)
    implements Serializable {
  /**
   * With the risk term of Dalla Man et al. 2014 and the daily sensitivity of Visentin et al. 2015.
   */
  public static final PhysiologyModel UVA_VARIABLE =
      new PhysiologyModel("uva-variable", new UvaModel(), true);

  public static final PhysiologyModel UVA_2008 =
      new PhysiologyModel("uva-2008", new UvaModel(), false);

  public static final PhysiologyModel HOVORKA =
      new PhysiologyModel("hovorka", new HovorkaModel(), false);

  /** A new body needs its line here, and its fitted constants in the free-living lifestyle. */
  public static final List<PhysiologyModel> ALL = List.of(UVA_VARIABLE, UVA_2008, HOVORKA);

  public static final List<BodyModel> BODIES =
      ALL.stream().map(PhysiologyModel::body).distinct().toList();

  /** Every subject has this body, which decides their weight. */
  public static final BodyModel FIRST_BODY = UVA_VARIABLE.body();

  /** The other bodies among these. A subject is given only those that are asked for. */
  public static List<BodyModel> laterBodies(List<PhysiologyModel> models) {
    return models.stream()
        .map(PhysiologyModel::body)
        .filter(body -> !body.equals(FIRST_BODY))
        .distinct()
        .toList();
  }

  public static Map<String, PhysiologyModel> byKey() {
    Map<String, PhysiologyModel> byKey = new LinkedHashMap<>();
    ALL.forEach(model -> byKey.put(model.key(), model));
    return byKey;
  }

  public boolean reads(Setting setting) {
    return variesSensitivity || !(setting instanceof SensitivitySetting);
  }
}
