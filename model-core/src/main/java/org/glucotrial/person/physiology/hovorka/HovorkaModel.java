package org.glucotrial.person.physiology.hovorka;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.glucotrial.numeric.random.RandomStream;
import org.glucotrial.person.physiology.BodyBatch;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.BodyParameter;
import org.glucotrial.person.physiology.BodyStart;
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.RestingBody;
import org.glucotrial.person.physiology.TestMeal;
import org.glucotrial.person.physiology.Titration;

/** The model of Hovorka et al. 2004, for a subject whose weight is known. */
public record HovorkaModel() implements BodyModel {
  /** This body does not stop its own fall after a meal, so its bolus is given more room. */
  private static final double FLOOR_MARGIN_MGDL = 10;

  @Override
  public String name() {
    return "hovorka";
  }

  @Override
  public List<BodyParameter> parameters() {
    return List.<BodyParameter>of(HovorkaParameter.values());
  }

  @Override
  public Physiology physiology(Map<BodyParameter, Double> given, OptionalDouble weightKg) {
    return HovorkaPhysiology.of(given, weightKg.orElseThrow());
  }

  @Override
  public Optional<Physiology> draw(
      Population population, OptionalDouble weightKg, RandomStream random) {
    return HovorkaPopulation.draw(population, weightKg.orElseThrow(), random);
  }

  @Override
  public double[] carbRatiosGPerU(List<RestingBody> bodies, TestMeal meal) {
    return Titration.carbRatiosGPerU(
        bodies,
        new TestMeal(
            meal.carbsG(),
            meal.returnMin(),
            meal.floorMgDl() + FLOOR_MARGIN_MGDL,
            meal.watchMin()));
  }

  @Override
  public boolean admits(Population population, double carbRatioGPerU) {
    return HovorkaPopulation.admits(population, carbRatioGPerU);
  }

  @Override
  public boolean needsItsSteadyBasal() {
    return true;
  }

  @Override
  public BodyBatch start(List<BodyStart> lanes) {
    return new HovorkaBatch(lanes, HovorkaBatch.FASTEST);
  }
}
