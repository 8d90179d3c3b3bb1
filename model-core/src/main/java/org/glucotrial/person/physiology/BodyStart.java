package org.glucotrial.person.physiology;

import java.util.OptionalDouble;
import org.glucotrial.setting.Settings;
import org.jspecify.annotations.Nullable;

/**
 * How one lane of a batch begins.
 *
 * @param settings the subject's own
 * @param insulinNeed they have always needed this many times the insulin, and start at rest on it
 * @param glucoseMgDl empty for the resting level
 * @param sensitivity the first level of insulin sensitivity; empty if it is constant
 * @param mealsVary whether {@link BodyBatch#absorbMeal} may be called
 * @param injections null on a pump
 */
public record BodyStart(
    RestingBody body,
    Settings settings,
    double insulinNeed,
    OptionalDouble glucoseMgDl,
    OptionalDouble sensitivity,
    boolean mealsVary,
    @Nullable Injections injections) {
  /** The dose of every earlier day. Such a body starts with no rapid insulin under the skin. */
  public record Injections(
      LongActingInsulin insulin, double absorbedUPerDay, int minutesSinceDose) {}

  /** As on a test bench: on a pump, with constant sensitivity and no disturbance. */
  public static BodyStart plain(RestingBody body) {
    return new BodyStart(
        body, Settings.STANDARD, 1, OptionalDouble.empty(), OptionalDouble.empty(), false, null);
  }

  /** Whether rescue sugar, meals' tails, unexplained flows or counterregulation may add glucose. */
  public boolean hasSideFlows() {
    return mealsVary
        || settings.get(BodySetting.RESCUE_STAGE_MIN) > 0
        || settings.get(BodySetting.COUNTERREGULATION_GAIN) > 0
        || Disturbances.areOn(settings);
  }
}
