package org.glucotrial.study.trial.job;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Words;
import org.glucotrial.protocol.arm.ArmKeys;
import org.glucotrial.protocol.shared.SettingValues;
import org.glucotrial.setting.Setting;
import org.glucotrial.store.Result;
import org.glucotrial.store.Row;

/**
 * The settings that a stored trial's arms were run with, from its arms table. Its protocol leaves
 * out what a lifestyle or a controller gave by default, and those defaults may have changed since.
 */
final class StoredSettings {
  private static final String PARAMETER_COLUMN =
      ArmsTable.column(ArmKeys.CONTROLLER_SETTINGS) + "_";

  private final Result result;
  private final Map<String, Row> mainArms = new HashMap<>();

  StoredSettings(Result result) throws IOException {
    this.result = result;
    result
        .rows(ArmsTable.NAME, ArmsTable::isMain)
        .forEach(row -> mainArms.put(row.text("arm"), row));
  }

  /**
   * Every numeric setting of a main arm, and its controller's parameters, as a protocol has them.
   */
  Map<String, String> of(String arm) {
    Row row = mainArms.get(arm);
    if (row == null) {
      throw new BadInputException(
          result.folder().name(),
          "its protocol has the arm " + Words.quote(arm) + ", and its arms table does not");
    }
    Map<String, String> settings = new HashMap<>();
    ArmKeys.NUMERIC.forEach((key, setting) -> settings.put(key, value(row, setting)));
    for (String column : row.table().columnNames()) {
      if (column.startsWith(PARAMETER_COLUMN) && row.get(column) != null) {
        String name = column.substring(PARAMETER_COLUMN.length()).replace('_', '-');
        settings.put(ArmKeys.ofParameter(name), row.text(column));
      }
    }
    return settings;
  }

  /**
   * A setting that is newer than the result takes its own default, which leaves it off, and not the
   * lifestyle's. So does an override, whose column has the device's value even if none was given.
   */
  private static String value(Row arm, Setting setting) {
    String column = ArmsTable.column(setting.key());
    if (!arm.has(column) || setting.spec().kind() == Setting.Kind.OVERRIDE) {
      return SettingValues.format(setting, setting.spec().standard());
    }
    return arm.get(column) == null ? SettingValues.format(setting, Setting.OFF) : arm.text(column);
  }
}
