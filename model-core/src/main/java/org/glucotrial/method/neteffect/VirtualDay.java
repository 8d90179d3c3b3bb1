package org.glucotrial.method.neteffect;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.glucotrial.control.Action;
import org.glucotrial.control.Observation;
import org.glucotrial.device.meter.MeterModel;
import org.glucotrial.device.pump.ControllerChoice;
import org.glucotrial.device.pump.PumpSetting;
import org.glucotrial.device.sensor.IdealSensor;
import org.glucotrial.numeric.random.Purpose;
import org.glucotrial.numeric.random.RandomStream;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.person.behaviour.Script;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.Therapy;
import org.glucotrial.person.cohort.TherapyMethod;
import org.glucotrial.setting.Clock;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Arm;
import org.glucotrial.simulation.MinuteLoop;
import org.glucotrial.simulation.Run;
import org.glucotrial.simulation.Scenario;
import org.glucotrial.simulation.Trace;
import org.glucotrial.simulation.Trace.Channel;

/**
 * One subject's day in the simulator, as step 1 of Vettoretti 2017, 2.4 has it: three meals of
 * Gaussian size, the steady-state basal, and boluses on a One Touch Ultra 2. It can be lived again
 * with other inputs, and with the same meals, meter errors and insulin sensitivity.
 */
final class VirtualDay {
  static final int DINNER_MINUTE = Clock.minuteOfDay(19, 0);

  private static final List<Integer> MEAL_MINUTES =
      List.of(Clock.minuteOfDay(7, 0), Clock.minuteOfDay(13, 0), DINNER_MINUTE);
  private static final List<Double> MEAL_MEANS_G = List.of(40.0, 80.0, 70.0);
  private static final double MEAL_CV = 0.2;

  /** The pump is only the way in for inputs here, and must not change them. */
  private static final Settings NO_LIMITS =
      new Settings(
          Map.of(
              PumpSetting.PUMP_BASAL_STEP_U_PER_H, 0.0,
              PumpSetting.PUMP_BOLUS_STEP_U, 0.0,
              PumpSetting.PUMP_MAX_BASAL_U_PER_H, PumpSetting.PUMP_MAX_BASAL_U_PER_H.spec().max(),
              PumpSetting.PUMP_MAX_BOLUS_U, PumpSetting.PUMP_MAX_BOLUS_U.spec().max(),
              PumpSetting.PUMP_MAX_ADVICE_G, PumpSetting.PUMP_MAX_ADVICE_G.spec().max()));

  /**
   * The inputs of a step of the segment, given the bolus that the meter calls for; zero between
   * meals.
   */
  interface Inputs {
    Action at(int step, double mealBolusU);
  }

  private final Scenario scenario;
  private final Therapy therapy;
  private final StreamKey key;
  private final int dayStartsMinute;
  private final int firstMinute;
  private final Map<Integer, Double> mealsG = new TreeMap<>();
  private final Arm arm;

  VirtualDay(long seed, Subject subject, PhysiologyModel physiology, int dayStartsMinute) {
    this.dayStartsMinute = dayStartsMinute;
    firstMinute =
        Math.floorMod(dayStartsMinute - Segment.DAY_FROM * Segment.STEP_MIN, Clock.MINUTES_PER_DAY);
    int days = (firstMinute + Segment.STEPS * Segment.STEP_MIN) / Clock.MINUTES_PER_DAY + 1;
    scenario = new Scenario(seed, subject, 1, days);
    therapy = subject.body(physiology.body()).therapy(TherapyMethod.TITRATED);
    key = StreamKey.of(seed, subject.id()).repetition(1);
    RandomStream random = key.stream(Purpose.MEALS);
    for (int day = 0; day < days; day++) {
      for (int meal = 0; meal < MEAL_MINUTES.size(); meal++) {
        mealsG.put(
            day * Clock.MINUTES_PER_DAY + MEAL_MINUTES.get(meal),
            subject.mealScale()
                * MEAL_MEANS_G.get(meal)
                * Math.max(0, 1 + MEAL_CV * random.normal()));
      }
    }
    Script meals =
        new Script(
            mealsG.entrySet().stream()
                .map(meal -> new Script.Step(meal.getKey(), meal.getValue(), 0))
                .toList(),
            Map.of());
    arm =
        Arm.scripted(meals, TherapyMethod.TITRATED, new IdealSensor(), NO_LIMITS)
            .withPhysiology(physiology);
  }

  StreamKey key() {
    return key;
  }

  /** The day under the subject's own therapy. */
  Segment asUsual() {
    return simulate(List.of((step, mealBolusU) -> Action.scheduledBasal().withBolusU(mealBolusU)))
        .get(0);
  }

  /** The day under each of some inputs, with true interstitial glucose for its readings. */
  List<Segment> simulate(List<Inputs> alternatives) {
    List<Segment> segments = new ArrayList<>();
    for (int from = 0; from < alternatives.size(); from += MinuteLoop.MAX_BATCH) {
      MinuteLoop.simulate(
              alternatives
                  .subList(from, Math.min(alternatives.size(), from + MinuteLoop.MAX_BATCH))
                  .stream()
                  .map(
                      inputs ->
                          new Run(
                              scenario,
                              arm.withController(
                                  ControllerChoice.local("replay", now -> act(now, inputs))),
                              true))
                  .toList())
          .forEach(result -> segments.add(segment(Objects.requireNonNull(result.trace()))));
    }
    return segments;
  }

  private Action act(Observation now, Inputs inputs) {
    Double mealG = mealsG.get(now.minute());
    double mealBolusU =
        mealG == null
            ? 0
            : therapy.mealBolusU(
                mealG,
                MeterModel.ONE_TOUCH_ULTRA_2.readMgDl(
                    now.readingMgDl().orElseThrow(),
                    key.stream(Purpose.FINGERSTICK, now.minute())));
    int step = Math.floorDiv(now.minute() - firstMinute, Segment.STEP_MIN);
    return step >= 0 && step < Segment.STEPS
        ? inputs.at(step, mealBolusU)
        : Action.scheduledBasal().withBolusU(mealBolusU);
  }

  private Segment segment(Trace trace) {
    BiFunction<Channel, Integer, DoubleStream> steps =
        (channel, count) ->
            IntStream.range(0, count)
                .mapToDouble(step -> trace.get(channel, firstMinute + step * Segment.STEP_MIN));
    return new Segment(
        dayStartsMinute,
        steps.apply(Channel.IG_MGDL, Segment.STEPS + 1).toArray(),
        steps
            .apply(Channel.BASAL_U_PER_H, Segment.STEPS)
            .map(rate -> rate / Segment.STEPS_PER_HOUR)
            .toArray(),
        steps.apply(Channel.BOLUS_U, Segment.STEPS).toArray());
  }
}
