package org.glucotrial.method.lifestylefit;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.person.physiology.BodyBatch;
import org.glucotrial.person.physiology.BodySetting;
import org.glucotrial.person.physiology.BodyStart;
import org.glucotrial.person.physiology.RestingBody;
import org.glucotrial.setting.Clock;
import org.glucotrial.setting.Settings;

/** What insulin and food do to adults at rest on their steady basal rate, beside real people. */
public enum Bench {
  PLASMA_ONSET("0.15 U/kg: plasma insulin at half its peak, min", "26 to 32 (Heise et al. 2015)"),
  CLAMP_ONSET(
      "The same in a clamp: glucose infusion at half its peak, min", "52 (Heise et al. 2017)"),
  CLAMP_END("... and back at half, min", "239 (Heise et al. 2017)"),
  FALL("Largest fall after 1 U, mg/dL", "30 to 45 (the rule of 1700)"),
  RISE("Largest rise after 50 g without a bolus, mg/dL", "About 170 (the rules of 500 and 1700)"),
  STOPPED_RATE("Pump stopped: rise a minute from 1 to 5.8 h, mg/dL", "0.62 (Klonoff et al. 2024)"),
  STOPPED_EARLY("... glucose at 5.8 h, mg/dL", "300"),
  STOPPED_LATE("... and at 8.5 h", "400");

  private static final double START_MGDL = 140;
  private static final double DOSE_U_PER_KG = 0.15;
  private static final int MINUTES = 720;
  private static final int EARLY_MINUTE = 348;
  private static final int LATE_MINUTE = 510;

  /** Turns a minute's change in glucose into a flow; the clamp corrects for any error in it. */
  private static final double VOLUME_DL_PER_KG = 1.6;

  /** Of the distance from the resting level, which the clamp makes up in a minute. */
  private static final double CLAMP_GAIN = 0.3;

  public final String what;
  public final String real;

  Bench(String what, String real) {
    this.what = what;
    this.real = real;
  }

  public double median(List<? extends RestingBody> bodies) {
    return Distribution.of(bodies.stream().mapToDouble(this::of).toArray()).median();
  }

  public double of(RestingBody body) {
    double doseU = DOSE_U_PER_KG * body.physiology().weightKg();
    return switch (this) {
      case PLASMA_ONSET -> halfPeakMinutes(plasmaInsulin(body, doseU))[0];
      case CLAMP_ONSET -> halfPeakMinutes(clampInfusion(body, doseU))[0];
      case CLAMP_END -> halfPeakMinutes(clampInfusion(body, doseU))[1];
      case FALL -> -StatUtils.min(effect(body, lane -> lane.bolus(0, 1)));
      case RISE -> StatUtils.max(effect(body, lane -> lane.eat(0, 50)));
      case STOPPED_RATE -> {
        double[] bgMgDl = stopped(body);
        yield (bgMgDl[EARLY_MINUTE] - bgMgDl[Clock.MINUTES_PER_HOUR])
            / (EARLY_MINUTE - Clock.MINUTES_PER_HOUR);
      }
      case STOPPED_EARLY -> stopped(body)[EARLY_MINUTE];
      case STOPPED_LATE -> stopped(body)[LATE_MINUTE];
    };
  }

  private static double[] stopped(RestingBody body) {
    return glucose(body, lane -> lane.setBasal(0, 0));
  }

  private static double[] glucose(RestingBody body, Consumer<BodyBatch> test) {
    return watch(start(body, Settings.STANDARD, START_MGDL), test, lane -> lane.bgMgDl(0));
  }

  /** Against the same hours with nothing given. */
  private static double[] effect(RestingBody body, Consumer<BodyBatch> test) {
    return MathArrays.ebeSubtract(glucose(body, test), glucose(body, lane -> {}));
  }

  private static BodyStart start(RestingBody body, Settings settings, double bgMgDl) {
    return new BodyStart(
        body, settings, 1, OptionalDouble.of(bgMgDl), OptionalDouble.empty(), false, null);
  }

  /** Minute by minute after a bolus. [pmol/L] */
  public static double[] plasmaInsulin(RestingBody body, double doseU) {
    return watch(
        BodyStart.plain(body), lane -> lane.bolus(0, doseU), lane -> lane.plasmaInsulinPmolPerL(0));
  }

  /** The flow that keeps glucose at its resting level, set anew each minute. [mg/kg/min] */
  private static double[] clampInfusion(RestingBody body, double doseU) {
    // A body takes a flow only if its settings say that there is one.
    Settings flowing = Settings.STANDARD.with(BodySetting.GLUCOSE_FLOW_SD_MG_PER_KG_MIN, 1);
    double restingMgDl = body.physiology().restingMgDl();
    return watch(
        start(body, flowing, restingMgDl),
        lane -> lane.bolus(0, doseU),
        new ToDoubleFunction<>() {
          private double lastMgDl = restingMgDl;
          private double flow;

          @Override
          public double applyAsDouble(BodyBatch lane) {
            double bgMgDl = lane.bgMgDl(0);
            flow += VOLUME_DL_PER_KG * (lastMgDl - bgMgDl + CLAMP_GAIN * (restingMgDl - bgMgDl));
            lastMgDl = bgMgDl;
            lane.setUnexplainedFlow(0, (float) flow);
            return flow;
          }
        });
  }

  private static double[] watch(
      BodyStart start, Consumer<BodyBatch> test, ToDoubleFunction<BodyBatch> seen) {
    BodyBatch lane = start.body().physiology().model().start(List.of(start));
    test.accept(lane);
    float[] row = new float[BodyBatch.MAX_LANES];
    double[] values = new double[MINUTES + 1];
    for (int minute = 0; minute <= MINUTES; minute++) {
      values[minute] = seen.applyAsDouble(lane);
      lane.step(row, 0);
    }
    return values;
  }

  /** When a rise from the first value first and last passes half its peak. */
  public static double[] halfPeakMinutes(double[] values) {
    double half = (values[0] + StatUtils.max(values)) / 2;
    double[] crossings =
        IntStream.range(0, MINUTES)
            .filter(minute -> (values[minute] < half) != (values[minute + 1] < half))
            .mapToDouble(
                minute -> minute + (half - values[minute]) / (values[minute + 1] - values[minute]))
            .toArray();
    return new double[] {
      crossings[0], crossings.length > 1 ? crossings[crossings.length - 1] : MINUTES
    };
  }
}
