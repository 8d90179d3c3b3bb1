package org.glucotrial.protocol.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
import org.glucotrial.person.physiology.RapidInsulin;
import org.glucotrial.person.physiology.RestingBody;
import org.glucotrial.person.physiology.TestMeal;
import org.glucotrial.person.physiology.Titration;

/** A second model of the body, as small as one can be: a pool each of insulin, food and glucose. */
record ToyBody() implements BodyModel {
  enum Constant implements BodyParameter {
    TOY_FALL_MGDL_PER_U;

    @Override
    public String symbol() {
      return name();
    }

    @Override
    public String column() {
      return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String meaning() {
      return name();
    }

    @Override
    public double min() {
      return 1;
    }

    @Override
    public double max() {
      return 400;
    }

    @Override
    public boolean isDerived() {
      return false;
    }
  }

  record Toy(double weightKg, double fallMgDlPerU) implements Physiology, RestingBody {
    @Override
    public BodyModel model() {
      return new ToyBody();
    }

    @Override
    public double get(BodyParameter parameter) {
      return fallMgDlPerU;
    }

    @Override
    public double restingMgDl() {
      return 111;
    }

    @Override
    public double steadyBasalUPerH() {
      return weightKg / 100;
    }

    @Override
    public double interstitialRatePerMin() {
      return 0.1;
    }

    @Override
    public RestingBody atRest(RapidInsulin insulin) {
      return this;
    }

    @Override
    public Physiology physiology() {
      return this;
    }
  }

  @Override
  public List<BodyParameter> parameters() {
    return List.of(Constant.values());
  }

  @Override
  public String name() {
    return "toy";
  }

  @Override
  public Physiology physiology(Map<BodyParameter, Double> given, OptionalDouble weightKg) {
    return new Toy(weightKg.orElseThrow(), given.get(Constant.TOY_FALL_MGDL_PER_U));
  }

  @Override
  public Optional<Physiology> draw(
      Population population, OptionalDouble weightKg, RandomStream random) {
    return Optional.of(new Toy(weightKg.orElseThrow(), 20 + 60 * random.uniform()));
  }

  @Override
  public double[] carbRatiosGPerU(List<RestingBody> bodies, TestMeal meal) {
    return Titration.carbRatiosGPerU(bodies, meal);
  }

  @Override
  public boolean admits(Population population, double carbRatioGPerU) {
    return carbRatioGPerU < 15;
  }

  @Override
  public BodyBatch start(List<BodyStart> lanes) {
    return new Pools(lanes.stream().map(lane -> (Toy) lane.body()).toList());
  }

  /** Takes no notice of effort or disturbances. */
  private static final class Pools implements BodyBatch {
    private final List<Toy> toys;
    private final double[] extraUPerH = new double[MAX_LANES];
    private final double[] extraU = new double[MAX_LANES];
    private final double[] foodG = new double[MAX_LANES];
    private final float[] bgMgDl = new float[MAX_LANES];

    Pools(List<Toy> toys) {
      this.toys = toys;
      Arrays.fill(bgMgDl, 111);
    }

    @Override
    public void step(float[] target, int row) {
      for (int i = 0; i < toys.size(); i++) {
        double rise = 4 * foodG[i] / 40 - toys.get(i).fallMgDlPerU() * extraU[i] / 60;
        bgMgDl[i] = (float) Math.max(10, bgMgDl[i] + rise + (111 - bgMgDl[i]) / 500);
        target[row + i] = bgMgDl[i];
        foodG[i] -= foodG[i] / 40;
        extraU[i] += (extraUPerH[i] - extraU[i]) / 60;
      }
    }

    @Override
    public void setBasal(int lane, double basalUPerH) {
      extraUPerH[lane] = basalUPerH - toys.get(lane).steadyBasalUPerH();
    }

    @Override
    public void bolus(int lane, double insulinU) {
      extraU[lane] += insulinU;
    }

    @Override
    public void injectLongActing(int lane, double absorbedU) {
      bolus(lane, absorbedU);
    }

    @Override
    public void eat(int lane, double carbsG) {
      foodG[lane] += carbsG;
    }

    @Override
    public void absorbMeal(int lane, double speed, double tailG) {
      eat(lane, tailG);
    }

    @Override
    public void takeRescueSugar(int lane, double carbsG) {
      eat(lane, carbsG);
    }

    @Override
    public void setEffort(int lane, double intensityPct) {}

    @Override
    public void setInsulinNeed(int lane, double need) {}

    @Override
    public void moveSensitivityTowards(int lane, double level) {}

    @Override
    public void setUnexplainedFlow(int lane, float mgPerKgMin) {}

    @Override
    public float bgMgDl(int lane) {
      return bgMgDl[lane];
    }

    @Override
    public double plasmaInsulinPmolPerL(int lane) {
      return 100 + extraU[lane];
    }
  }
}
