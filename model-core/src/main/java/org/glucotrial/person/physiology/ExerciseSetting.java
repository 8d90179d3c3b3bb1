package org.glucotrial.person.physiology;

import java.util.EnumSet;
import org.glucotrial.setting.Need;
import org.glucotrial.setting.Setting;

/** What exercise does, when people take it, and how they prepare for it. */
public enum ExerciseSetting implements Setting {
  EXERCISE_UPTAKE_GAIN(
      Spec.real(
              1.18,
              0,
              20,
              "At 60% of VO2max, uptake capacity rises by this share of itself (fitted)")
          .needing(Need.EXERCISE)),
  YOUTH_EXERCISE_GAIN_SCALE(
      Spec.real(1.65, 0, 10, "Factor on that for the young (fitted)").needing(Need.EXERCISE)),
  EXERCISE_ONSET_MIN(
      Spec.real(5, 1, 120, "Time constant with which that rise begins (assumed)")
          .needing(Need.EXERCISE)),
  EXERCISE_RECOVERY_MIN(Spec.real(15, 1, 240, "... and ends (assumed)").needing(Need.EXERCISE)),
  EXERCISE_AFTER_EFFECT_GAIN(
      Spec.real(0.75, 0, 10, "Weight of the raised sensitivity that follows (assumed)")
          .needing(Need.EXERCISE)),
  EXERCISE_AFTER_EFFECT_MIN(
      Spec.real(600, 10, 4320, "Its time constant (assumed)").needing(Need.EXERCISE)),
  EXERCISE_SESSIONS_PER_WEEK(Spec.real(0, 0, 7, "Mean number of sessions under `exercise: usual`")),
  EXERCISE_EARLIEST_TIME(
      Spec.timeOfDay(9, 0, "They start at a uniform time from this (assumed)")
          .needing(Need.EXERCISE)),
  EXERCISE_LATEST_TIME(Spec.timeOfDay(19, 0, "... to this (assumed)").needing(Need.EXERCISE)),
  EXERCISE_DURATION_MIN(Spec.whole(45, 1, 720, "Their length (assumed)").needing(Need.EXERCISE)),
  EXERCISE_INTENSITY_PCT(
      Spec.real(55, 1, 100, "Their intensity, in percent of VO2max (assumed)")
          .needing(Need.EXERCISE)),
  EXERCISE_BASAL_SCALE(
      Spec.real(1, 0, 1, "Factor on a pump's basal rate for any session")
          .needing(Need.PUMP)
          .needing(Need.EXERCISE)),
  EXERCISE_LEAD_MIN(
      Spec.whole(
              0,
              0,
              240,
              "That factor, and telling a controller, begin this long before the session")
          .needing(Need.EXERCISE)),
  EXERCISE_TRAIL_MIN(
      Spec.whole(0, 0, 720, "... and end this long after it").needing(Need.EXERCISE)),
  EXERCISE_ANNOUNCE_CHANCE(
      Spec.real(0, 0, 1, "Chance that a controller is told of a session").needing(Need.EXERCISE)),
  EXERCISE_SNACK_G(
      Spec.real(0, 0, 200, "Carbohydrate eaten, without a bolus, as a session starts")
          .needing(Need.EXERCISE)),
  EXERCISE_SNACK_BELOW_MGDL(
      Spec.real(600, 40, 600, "... if glucose is under this; at 600, without a look")
          .needing(Need.EXERCISE));

  /** The intensity at which the effort is 1. */
  public static final double REFERENCE_PCT = 60;

  /** How fast an effort of 1 builds the after-effect up. */
  public static final double AFTER_EFFECT_PER_MIN = 0.015;

  private final Spec spec;

  ExerciseSetting(Spec spec) {
    this.spec = spec;
  }

  @Override
  public Spec spec() {
    return spec;
  }

  @Override
  public boolean isTherapyChoice() {
    return EnumSet.range(EXERCISE_BASAL_SCALE, EXERCISE_SNACK_BELOW_MGDL).contains(this);
  }
}
