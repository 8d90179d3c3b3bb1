package org.glucotrial.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.glucotrial.behaviour.Agenda;
import org.glucotrial.behaviour.MealPlan;
import org.glucotrial.behaviour.RuleSetting;
import org.glucotrial.cohort.Subject;
import org.glucotrial.gap.GapModel;
import org.glucotrial.gap.Wear;
import org.glucotrial.physiology.RestingLane;
import org.glucotrial.physiology.SensitivityPattern;
import org.glucotrial.random.Purpose;
import org.glucotrial.random.RandomStream;
import org.glucotrial.random.StreamKey;
import org.glucotrial.sensor.SensorError;
import org.glucotrial.sensor.SensorModel;
import org.glucotrial.sensor.SensorSetting;
import org.glucotrial.setting.Clock;
import org.glucotrial.setting.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What happens to one subject in one repetition, whatever the arm: meals, insulin sensitivity,
 * sensor error and gaps. Each is drawn when first needed, and kept for the other arms. Not
 * thread-safe.
 */
public final class Scenario {
  private record AgendaKey(MealPlan meals, int postMealCheckMin, int bedMinuteOfDay) {}

  private record ErrorKey(SensorModel model, int sensor, int samples) {}

  private record WearsKey(@Nullable GapModel gaps, SensorModel model, double rateScale) {}

  private final Subject subject;
  private final int repetition;
  private final int days;
  private final StreamKey key;
  private final RestingLane restingLane;
  private final double[] sensitivityDraws;
  private final Memo<AgendaKey, Agenda> agendas = new Memo<>();
  private final Memo<ErrorKey, SensorError> errors = new Memo<>();
  private final Memo<WearsKey, List<Wear>> wears = new Memo<>();

  public Scenario(long seed, Subject subject, int repetition, int days) {
    this.subject = subject;
    this.repetition = repetition;
    this.days = days;
    key = StreamKey.of(seed, subject.id()).repetition(repetition);
    restingLane = new RestingLane(subject.physiology());
    RandomStream random = key.stream(Purpose.SENSITIVITY);
    sensitivityDraws = new double[SensitivityPattern.periodAt(days * Clock.HOURS_PER_DAY) + 1];
    Arrays.setAll(sensitivityDraws, period -> random.normal());
  }

  public Subject subject() {
    return subject;
  }

  public int repetition() {
    return repetition;
  }

  public int days() {
    return days;
  }

  StreamKey key() {
    return key;
  }

  RestingLane restingLane() {
    return restingLane;
  }

  double sensitivity(int period, Settings settings) {
    return subject.sensitivityPattern().level(period, sensitivityDraws[period], settings);
  }

  Agenda agenda(Arm arm) {
    return agendas.get(
        new AgendaKey(
            arm.meals(),
            arm.settings().whole(RuleSetting.POST_MEAL_CHECK_MIN),
            arm.settings().whole(RuleSetting.BED_TIME)),
        k ->
            new Agenda(
                k.meals().draw(key, days, subject.mealScale()),
                days,
                k.postMealCheckMin(),
                k.bedMinuteOfDay()));
  }

  /** Of a sensor counted from 0. */
  SensorError sensorError(SensorModel model, int sensor, int samples) {
    return errors.get(
        new ErrorKey(model, sensor, samples),
        k -> model.draw(key.stream(Purpose.SENSOR_ERROR, sensor), samples));
  }

  /** The arm's sensors in turn. One that dies early is replaced at the next midnight. */
  List<Wear> wears(Arm arm) {
    return wears.get(
        new WearsKey(arm.gaps(), arm.sensor(), arm.settings().get(SensorSetting.GAP_RATE_SCALE)),
        this::drawWears);
  }

  private List<Wear> drawWears(WearsKey k) {
    List<Wear> drawn = new ArrayList<>();
    int warmUp = k.model().warmUpMin() / SensorModel.PERIOD_MIN;
    GapModel gaps = k.gaps();
    for (int day = 0; day < days; day += drawn.get(drawn.size() - 1).daysBegun()) {
      long minute = (long) day * Clock.MINUTES_PER_DAY;
      int samples = Math.min(k.model().lifeDays(), days - day) * SensorModel.SAMPLES_PER_DAY;
      drawn.add(
          gaps == null
              ? new Wear(minute, SensorModel.PERIOD_MIN, warmUp, samples, List.of())
              : gaps.drawWear(key, drawn.size(), minute, warmUp, samples, k.rateScale()));
    }
    return List.copyOf(drawn);
  }
}
