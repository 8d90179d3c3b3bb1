package org.glucotrial.person.physiology.uva;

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

/** The UVA/Padova model, which is every subject's first body and so is never given a weight. */
public record UvaModel() implements BodyModel {
  @Override
  public String name() {
    return "uva";
  }

  @Override
  public List<BodyParameter> parameters() {
    return List.<BodyParameter>of(UvaParameter.values());
  }

  @Override
  public Physiology physiology(Map<BodyParameter, Double> given, OptionalDouble weightKg) {
    return UvaPhysiology.of(given);
  }

  @Override
  public Optional<Physiology> draw(
      Population population, OptionalDouble weightKg, RandomStream random) {
    return UvaPopulation.of(population).draw(random);
  }

  @Override
  public double[] carbRatiosGPerU(List<RestingBody> bodies, TestMeal meal) {
    return Titration.carbRatiosGPerU(bodies, meal);
  }

  @Override
  public boolean admits(Population population, double carbRatioGPerU) {
    return UvaPopulation.admits(population, carbRatioGPerU);
  }

  @Override
  public BodyBatch start(List<BodyStart> lanes) {
    return new UvaBatch(lanes, UvaBatch.FASTEST);
  }
}
