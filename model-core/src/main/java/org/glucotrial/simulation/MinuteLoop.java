package org.glucotrial.simulation;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.physiology.BodyBatch;
import org.glucotrial.sensor.Receiver;
import org.glucotrial.sensor.SensorModel;
import org.glucotrial.setting.Clock;

/**
 * Simulates a batch of runs in lockstep. Each minute, sensors sample, those who have a reason to
 * wake act, and the kernel steps. A run's result does not depend on its batch.
 */
public final class MinuteLoop {
  /** Raised whenever a change to the model changes any result. */
  public static final int MODEL_VERSION = 1;

  public static final int MAX_BATCH = BodyBatch.MAX_LANES;

  // Bounds on a batch's memory: about 50 MB of sensor errors, and 40 MB of traces.
  private static final int MAX_RUN_DAYS = 24_000;
  private static final int MAX_TRACED_RUN_DAYS = 500;

  private final BodyBatch bodies;
  private final SensorBatch sensors;
  private final Lane[] lanes;
  private final boolean anyTraced;
  private final int[] wakeMinutes;
  private final double[] wakeBelowMgDl;
  private final int[] signals;
  private final float[] hourBgMgDl = new float[Clock.MINUTES_PER_HOUR * MAX_BATCH];

  private MinuteLoop(List<Run> runs) {
    bodies = new BodyBatch(runs.stream().map(run -> run.scenario().restingLane()).toList());
    sensors = new SensorBatch(bodies, runs.size());
    lanes =
        IntStream.range(0, runs.size())
            .mapToObj(i -> new Lane(bodies, sensors, i, runs.get(i)))
            .toArray(Lane[]::new);
    anyTraced = runs.stream().anyMatch(Run::traced);
    wakeMinutes = Stream.of(lanes).mapToInt(Lane::wakeMinute).toArray();
    wakeBelowMgDl = Stream.of(lanes).mapToDouble(Lane::wakeBelowMgDl).toArray();
    signals = new int[lanes.length];
  }

  /** How many runs of this length should share a batch. */
  public static int batchSize(int days, boolean traced) {
    return Math.max(1, Math.min(MAX_BATCH, (traced ? MAX_TRACED_RUN_DAYS : MAX_RUN_DAYS) / days));
  }

  /** Simulates up to {@link #MAX_BATCH} runs of one length, and returns their results in order. */
  public static List<RunResult> simulate(List<Run> runs) {
    int days = runs.get(0).scenario().days();
    if (runs.stream().anyMatch(run -> run.scenario().days() != days)) {
      throw new IllegalArgumentException("the runs of a batch must be equally long");
    }
    MinuteLoop loop = new MinuteLoop(runs);
    for (int hour = 0; hour < days * Clock.HOURS_PER_DAY; hour++) {
      loop.simulateHour(hour);
    }
    return Stream.of(loop.lanes).map(Lane::finish).toList();
  }

  private void simulateHour(int hour) {
    for (Lane lane : lanes) {
      lane.beginHour(hour);
    }
    for (int minuteOfHour = 0; minuteOfHour < Clock.MINUTES_PER_HOUR; minuteOfHour++) {
      int minute = hour * Clock.MINUTES_PER_HOUR + minuteOfHour;
      bodies.copyBg(hourBgMgDl, minuteOfHour * MAX_BATCH);
      if (minuteOfHour % SensorModel.PERIOD_MIN == 0) {
        sampleSensors(minute);
      }
      wakeActors(minute);
      if (anyTraced) {
        for (Lane lane : lanes) {
          lane.record(minute);
        }
      }
      bodies.step();
    }
    for (Lane lane : lanes) {
      lane.endHour(hour, hourBgMgDl);
    }
  }

  private void sampleSensors(int minute) {
    sensors.sample();
    for (int i = sensors.nextUnquiet(0); i < lanes.length; i = sensors.nextUnquiet(i + 1)) {
      Receiver receiver = lanes[i].receiver;
      signals[i] = receiver.update(minute);
      sensors.setQuiet(i, receiver.quietFromMgDl(), receiver.quietToMgDl());
      if (signals[i] != 0) {
        wakeMinutes[i] = minute;
      }
    }
  }

  private void wakeActors(int minute) {
    for (int i = nextToWake(minute, 0); i < lanes.length; i = nextToWake(minute, i + 1)) {
      lanes[i].act(minute, signals[i]);
      signals[i] = 0;
      wakeMinutes[i] = lanes[i].wakeMinute();
    }
  }

  // A loop of its own with no call in it, so that the JIT keeps it tight.
  private int nextToWake(int minute, int from) {
    int i = from;
    while (i < wakeMinutes.length
        && wakeMinutes[i] != minute
        && bodies.bgMgDl(i) >= wakeBelowMgDl[i]) {
      i++;
    }
    return i;
  }
}
