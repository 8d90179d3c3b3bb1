package org.glucotrial.person.cohort;

import java.io.Serializable;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.glucotrial.numeric.random.RandomStream;

/**
 * How a subject's life differs from others'. The first seven are standard normal scores, whose
 * effects an arm's settings decide. The last three act in any arm, and are neutral unless the
 * subject was matched to a baseline.
 */
public record Traits(
    double carelessness,
    double watchfulness,
    double variability,
    double basalError,
    double bolusError,
    double mealTime,
    double rhythmTime,
    double doseScale,
    double foodScale,
    double targetOffsetMgDl) {
  /** A score beyond this would be a therapy or a life that nobody keeps up. */
  private static final double LARGEST_SCORE = 2.5;

  /**
   * Steps towards poorer control, and towards larger doses; negative ones go the other way. Neither
   * goes further than a person might.
   */
  public record Move(double poorer, double moreInsulin) implements Serializable {
    public static final Move NONE = new Move(0, 0);

    public Move {
      poorer = Math.max(-12, Math.min(10, poorer));
      moreInsulin = Math.max(-15, Math.min(8, moreInsulin));
    }
  }

  /** Those stated, and the rest drawn as if none had been. */
  static Traits draw(RandomStream random, Map<SubjectColumn, Double> stated) {
    ToDoubleFunction<SubjectColumn> score =
        column -> stated.getOrDefault(column, random.normalWithin(LARGEST_SCORE));
    return new Traits(
        score.applyAsDouble(SubjectColumn.CARELESSNESS_Z),
        score.applyAsDouble(SubjectColumn.WATCHFULNESS_Z),
        score.applyAsDouble(SubjectColumn.VARIABILITY_Z),
        score.applyAsDouble(SubjectColumn.BASAL_ERROR_Z),
        score.applyAsDouble(SubjectColumn.BOLUS_ERROR_Z),
        score.applyAsDouble(SubjectColumn.MEAL_TIME_Z),
        score.applyAsDouble(SubjectColumn.RHYTHM_TIME_Z),
        stated.getOrDefault(SubjectColumn.DOSE_SCALE, 1.0),
        stated.getOrDefault(SubjectColumn.FOOD_SCALE, 1.0),
        stated.getOrDefault(SubjectColumn.TARGET_OFFSET_MGDL, 0.0));
  }

  /**
   * The same person with poorer control: more missed and late boluses, a less steady life, more
   * carbohydrate, and doses that are smaller and set worse. Better control is the reverse. Their
   * targets stay, so they still see when they run high. All assumed.
   */
  public Traits moved(Move move) {
    double steps = move.poorer();
    // These grow more slowly than they shrink. Else a few overdosed people would have all the lows,
    // and large meals without a bolus would often pass 600 mg/dL.
    double errorFactor = StrictMath.exp((steps > 0 ? 0.04 : 0.2) * steps);
    double foodFactor = StrictMath.exp((steps > 0 ? 0.03 : 0.07) * steps);
    // A less steady life brings lows, which people answer with less insulin. Their lows then stay.
    double doseFactor = StrictMath.exp(0.06 * move.moreInsulin() - 0.045 * steps);
    return new Traits(
        SubjectColumn.CARELESSNESS_Z.limit(carelessness + 0.5 * steps),
        watchfulness,
        SubjectColumn.VARIABILITY_Z.limit(variability + 0.27 * steps),
        SubjectColumn.BASAL_ERROR_Z.limit(basalError * errorFactor),
        SubjectColumn.BOLUS_ERROR_Z.limit(bolusError * errorFactor),
        mealTime,
        rhythmTime,
        SubjectColumn.DOSE_SCALE.limit(doseScale * doseFactor),
        SubjectColumn.FOOD_SCALE.limit(foodScale * foodFactor),
        targetOffsetMgDl);
  }
}
