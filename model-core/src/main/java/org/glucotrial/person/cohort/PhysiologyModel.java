package org.glucotrial.person.cohort;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.SensitivitySetting;
import org.glucotrial.person.physiology.uva.UvaModel;
import org.glucotrial.setting.Setting;

/**
 * A value of an arm's {@code physiology}.
 *
 * @param variesSensitivity whether insulin sensitivity follows the subject's daily pattern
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

  /** A new body is added at the end: its place here keys its random stream. */
  public static final List<PhysiologyModel> ALL = List.of(UVA_VARIABLE, UVA_2008);

  /** Every subject has one body of each. The first decides their weight. */
  public static List<BodyModel> bodies() {
    return ALL.stream().map(PhysiologyModel::body).distinct().toList();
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
