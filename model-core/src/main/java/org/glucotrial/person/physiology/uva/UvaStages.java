package org.glucotrial.person.physiology.uva;

import org.glucotrial.numeric.simd.Simd;
import org.glucotrial.person.physiology.ExerciseSetting;

/**
 * The arithmetic of one minute, each stage over the first {@code lanes} lanes of a batch.
 *
 * <p>The implementations perform the same IEEE operations in the same order, and so give the same
 * bits. Change them together, and use no fused multiply-add: not every CPU has one.
 */
interface UvaStages {
  /** Food goes in at 5 g a minute. */
  float BITE_MG = 5000;

  float TRICKLE = Simd.TRICKLE;

  /**
   * Z gains this much of Y a minute. Only its product with Z's weight matters, so it is no setting.
   */
  float AFTER_EFFECT_PER_MIN = (float) ExerciseSetting.AFTER_EFFECT_PER_MIN;

  // tanh x is p / sqrt(1 + p^2) for p = sinh x. With this quintic for p, the error is under 2e-4.
  float SINH_CUBIC = 0.1648872f;
  float SINH_QUINTIC = 0.00985288f;

  /**
   * Steps X, I1 and XL, from the plasma insulin of the minute's start, and insulin sensitivity; and
   * finds insulin's mean effect on uptake and production.
   */
  void insulinAction(float[] d, int lanes);

  /** Steps insulin under the skin, in plasma and in the liver, and uses up the bolus. */
  void insulinKinetics(float[] d, int lanes);

  /**
   * Steps long-acting insulin, and adds what it releases to the chain that has just been stepped.
   */
  void releaseDepot(float[] d, int lanes);

  /**
   * Steps the effects of exercise, and multiplies uptake capacity by them: by exactly 1 at rest.
   */
  void exercise(float[] d, int lanes);

  /** Takes a bite, and finds how much solid food is ground. */
  void eat(float[] d, int lanes);

  /**
   * Finds the flow out of the stomach at a time within the minute, supposing that the flows at the
   * start and halfway, so weighted, have already left.
   */
  void gastricFlow(
      float[] d,
      int lanes,
      float time,
      int groundRow,
      float startWeight,
      float halfwayWeight,
      int flowRow);

  /** Sums the three flows by Simpson's rule. True if that is too coarse for some lane. */
  boolean emptyStomach(float[] d, int lanes);

  /** Moves food along the gut, and finds the glucose that appears in plasma. */
  void absorb(float[] d, int lanes);

  /**
   * Adds what free living brings to the glucose that appears: rescue sugar, meals' tails, the
   * unexplained flow and counterregulation. A lane that has none of them gains exactly zero.
   */
  void addSideFlows(float[] d, int lanes);

  /**
   * Finds uptake capacity and the flow into plasma, which change slowly with glucose, from glucose
   * extrapolated to the minute's middle. True if that is too coarse for some lane.
   */
  boolean glucoseFlows(float[] d, int lanes);

  /** Finds the next plasma and tissue glucose by Heun's method. */
  void moveGlucose(float[] d, int lanes);

  /** Accepts the next glucose, finds BG, and writes it into a row too. */
  void acceptGlucose(float[] d, int lanes, float[] bgMgDl, int row);
}
