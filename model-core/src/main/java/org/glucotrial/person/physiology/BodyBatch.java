package org.glucotrial.person.physiology;

import java.util.List;

/**
 * Bodies of one model, stepped in lockstep a minute at a time, one in each lane: all that the loop
 * knows of them. A lane's bits depend on nothing but its own start and inputs. Not thread-safe.
 */
public interface BodyBatch {
  int MAX_LANES = 64;

  static void requireLanes(List<BodyStart> starts) {
    if (starts.isEmpty() || starts.size() > MAX_LANES) {
      throw new IllegalArgumentException(
          "a batch has 1 to " + MAX_LANES + " lanes: " + starts.size());
    }
  }

  void setBasal(int lane, double basalUPerH);

  /** Delivers insulin over the coming minute. */
  void bolus(int lane, double insulinU);

  void injectLongActing(int lane, double absorbedU);

  /** Serves food, which is eaten at 5 g a minute after whatever is still on the plate. */
  void eat(int lane, double carbsG);

  /**
   * Sets the speed of all that is in the stomach, until the next call, and adds the glucose that a
   * meal's fat and protein slowly yield, as grams of carbohydrate.
   */
  void absorbMeal(int lane, double speed, double tailG);

  /** Sugar that skips the stomach. */
  void takeRescueSugar(int lane, double carbsG);

  /** In percent of VO2max, from now on. */
  void setEffort(int lane, double intensityPct);

  /** From now on, divides all insulin that leaves the skin by the need. */
  void setInsulinNeed(int lane, double need);

  /** Only for a lane that was started with a sensitivity. */
  void moveSensitivityTowards(int lane, double level);

  /** See {@link Disturbances#flowMgPerKgMin}. */
  void setUnexplainedFlow(int lane, float mgPerKgMin);

  /**
   * Advances every lane by a minute, and writes its new BG into a row of {@link #MAX_LANES}, of
   * which it may spoil the rest.
   */
  void step(float[] bgMgDl, int row);

  float bgMgDl(int lane);

  double plasmaInsulinPmolPerL(int lane);
}
