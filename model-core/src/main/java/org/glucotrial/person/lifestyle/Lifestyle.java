package org.glucotrial.person.lifestyle;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.person.behaviour.RuleSetting;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.meal.MealSetting;
import org.glucotrial.setting.Setting;
import org.glucotrial.setting.Settings;

/** A set of defaults for an arm's settings. A setting that the arm gives wins over it. */
public enum Lifestyle {
  /** Three punctual meals, no lapse, and every alert answered at once (Vettoretti 2017). */
  THESIS,
  FREE_LIVING;

  /** Where a value comes from. */
  public enum Basis {
    PUBLISHED,
    FITTED,
    ASSUMED
  }

  /** One of a lifestyle's defaults, with its source or the reason for it. */
  public record Value(Setting setting, double value, Basis basis, String source) {}

  /** A protocol's own meals come when it says, unless it also gives these. */
  private static final List<Setting> MEAL_TIMING =
      List.of(
          MealSetting.SKIPPED_MEAL_CHANCE,
          MealSetting.MEAL_DAY_SHIFT_SD_MIN,
          TraitSetting.MEAL_TIME_PERSON_SD_MIN);

  /** The defaults that differ from the settings' own. */
  public List<Value> defaults(PhysiologyModel physiology) {
    return this == THESIS ? List.of() : FreeLiving.values(physiology.body());
  }

  /** The settings that it matters to leave out, on any body. */
  public Stream<Setting> decided() {
    return PhysiologyModel.ALL.stream()
        .flatMap(physiology -> defaults(physiology).stream())
        .map(Value::setting)
        .flatMap(
            setting ->
                setting == TraitSetting.TARGET_BIAS_MGDL
                    ? Stream.of(setting, RuleSetting.TARGET_OFFSET_MGDL)
                    : Stream.of(setting))
        .distinct();
  }

  public Settings settings(Settings given, boolean ownMeals, PhysiologyModel physiology) {
    // An offset that the arm gives is from the resting level.
    boolean ownTarget = given.changed().containsKey(RuleSetting.TARGET_OFFSET_MGDL);
    return new Settings(
            defaults(physiology).stream().collect(Collectors.toMap(Value::setting, Value::value)))
        .only(setting -> !(ownMeals && MEAL_TIMING.contains(setting)))
        .only(setting -> !(ownTarget && setting == TraitSetting.TARGET_BIAS_MGDL))
        .overriddenBy(given);
  }
}
