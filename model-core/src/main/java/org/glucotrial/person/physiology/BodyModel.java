package org.glucotrial.person.physiology;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.glucotrial.numeric.random.RandomStream;

/**
 * A model of glucose and insulin, with its population and its therapy. Equal values are the same
 * model, on any executor; a record without components will do.
 */
public interface BodyModel extends Serializable {
  /**
   * In lower case, and its own. It keys a later body's random stream, and begins the columns of its
   * doses.
   */
  String name();

  /** Their columns must be unlike those of any other model. Only the first body has the weight. */
  List<BodyParameter> parameters();

  /**
   * Derives what is not given.
   *
   * @param weightKg as for {@link #draw}
   * @throws ImpossibleSubjectException if a primary parameter is missing, or any is out of range
   */
  Physiology physiology(Map<BodyParameter, Double> given, OptionalDouble weightKg);

  /**
   * One draw, or nothing if it is implausible.
   *
   * @param weightKg that of the subject's first body; empty if this is the first
   */
  Optional<Physiology> draw(Population population, OptionalDouble weightKg, RandomStream random);

  /** Titrates several bodies together. NaN where no ratio will do. */
  double[] carbRatiosGPerU(List<RestingBody> bodies, TestMeal meal);

  /** Whether a drawn body with this titrated ratio is kept. */
  boolean admits(Population population, double carbRatioGPerU);

  /** Whether a basal rate from a rule of thumb, as Davidson's is, would leave it far from rest. */
  default boolean needsItsSteadyBasal() {
    return false;
  }

  /** Takes 1 to {@link BodyBatch#MAX_LANES} bodies of this model. */
  BodyBatch start(List<BodyStart> lanes);
}
