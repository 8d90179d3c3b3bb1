package org.glucotrial.simulation;

import java.util.List;
import org.glucotrial.behaviour.Actor;
import org.glucotrial.behaviour.Cue;
import org.glucotrial.behaviour.Journal;
import org.glucotrial.behaviour.Person;
import org.glucotrial.behaviour.Regimen;
import org.glucotrial.behaviour.Script;
import org.glucotrial.cohort.Subject;
import org.glucotrial.gap.Wear;
import org.glucotrial.outcome.OutcomeAccumulator;
import org.glucotrial.outcome.SignalOutcomes;
import org.glucotrial.outcome.Window;
import org.glucotrial.physiology.BodyBatch;
import org.glucotrial.physiology.PhysiologyModel;
import org.glucotrial.physiology.SensitivityPattern;
import org.glucotrial.physiology.SensitivitySetting;
import org.glucotrial.sensor.Receiver;
import org.glucotrial.sensor.SensorModel;
import org.glucotrial.setting.Clock;
import org.glucotrial.simulation.Trace.Channel;
import org.jspecify.annotations.Nullable;

/** One run in progress: wires a lane of the kernel to its sensor, its actor and its outcomes. */
final class Lane {
  private final BodyBatch bodies;
  private final int index;
  private final Scenario scenario;
  private final Arm arm;
  private final double basalUPerH;
  private final @Nullable Trace trace;
  private final @Nullable Journal journal;
  private final LaneBody body;

  private final OutcomeAccumulator bgOutcomes = new OutcomeAccumulator(1);
  private final List<Wear> wears;
  private int sensorsInserted;
  private int insertedAtHour;
  private int replaceAtHour;
  private int sensitivityPeriod;

  private final @Nullable WornSensor sensor;
  final Receiver receiver;
  final Actor actor;

  Lane(BodyBatch bodies, SensorBatch sensors, int index, Run run) {
    this.bodies = bodies;
    this.index = index;
    scenario = run.scenario();
    arm = run.arm();
    Subject subject = scenario.subject();
    Regimen regimen = arm.regimen(subject);
    basalUPerH = regimen.therapy().basalUPerH();
    trace = run.traced() ? new Trace(scenario.days() * Clock.MINUTES_PER_DAY) : null;
    journal = run.explained() ? new Journal() : null;
    body = new LaneBody(bodies, index, arm.meter(), scenario.key(), trace, journal);
    wears = scenario.wears(arm);
    receiver =
        new Receiver(
            sensors.readings(index),
            arm.habits().lowAlertMgDl(subject.habits()),
            arm.habits().highAlertMgDl(subject.habits()),
            arm.settings());
    sensor = arm.treatment().wearsSensor() ? new WornSensor(scenario, arm, sensors, index) : null;
    Script script = arm.script();
    actor =
        script == null
            ? new Person(
                arm.treatment(),
                regimen,
                scenario.agenda(arm),
                body,
                receiver,
                scenario.key(),
                journal)
            : script.player(subject.id(), body);

    bodies.setBasal(index, basalUPerH);
    if (arm.physiology() == PhysiologyModel.UVA_2008) {
      bodies.dropRiskTerm(index);
    } else {
      bodies.startSensitivity(
          index,
          scenario.sensitivity(0, arm.settings()),
          arm.settings().get(SensitivitySetting.SENSITIVITY_SMOOTHING_MIN));
    }
  }

  /** Sensors are changed, and periods of insulin sensitivity begin, on the hour. */
  void beginHour(int hour) {
    int period = SensitivityPattern.periodAt(hour);
    if (period != sensitivityPeriod && arm.physiology() == PhysiologyModel.UVA_VARIABLE) {
      sensitivityPeriod = period;
      bodies.moveSensitivityTowards(index, scenario.sensitivity(period, arm.settings()));
    }
    if (hour == replaceAtHour) {
      replaceSensor(hour);
    }
    if (sensor != null) {
      sensor.beginHour();
    }
  }

  /**
   * Those who wear none follow the schedule too, so that their first sensor days can be compared.
   */
  private void replaceSensor(int hour) {
    Wear wear = wears.get(sensorsInserted);
    insertedAtHour = hour;
    replaceAtHour = hour + wear.daysBegun() * Clock.HOURS_PER_DAY;
    if (sensor != null) {
      sensor.insert(sensorsInserted, wear).ifPresent(lagMin -> bodies.setSensorLag(index, lagMin));
    }
    sensorsInserted++;
  }

  void act(int minute, int signals) {
    body.setMinute(minute);
    actor.act(minute, bodies.bgMgDl(index), signals);
    if (journal != null) {
      journal.close(minute, Cue.PLANNED, "Script", "Follows the script.", receiver);
    }
  }

  void record(int minute) {
    if (trace != null) {
      trace.set(Channel.BG_MGDL, minute, bodies.bgMgDl(index));
      trace.set(Channel.IG_MGDL, minute, bodies.igMgDl(index));
      trace.set(Channel.BASAL_U_PER_H, minute, basalUPerH);
      if (minute % SensorModel.PERIOD_MIN == 0) {
        trace.set(Channel.CGM_MGDL, minute, receiver.readingMgDl());
      }
    }
  }

  /** Takes this lane's column of the hour's BG, which has a row for each minute. */
  void endHour(int hour, float[] hourBgMgDl) {
    int windows =
        Window.at(
            hour % Clock.HOURS_PER_DAY * Clock.MINUTES_PER_HOUR,
            hour - insertedAtHour < Clock.HOURS_PER_DAY);
    bgOutcomes.add(windows, hourBgMgDl, index, BodyBatch.MAX_LANES, Clock.MINUTES_PER_HOUR);
    if (sensor != null) {
      sensor.endHour(windows);
    }
  }

  RunResult finish() {
    SignalOutcomes cgm = null;
    double mardPct = Double.NaN;
    if (sensor != null) {
      cgm = sensor.finish();
      mardPct = sensor.mardPct(cgm.in(Window.ALL).samples());
    }
    Burden burden =
        new Burden(
            basalUPerH * Clock.HOURS_PER_DAY * scenario.days(),
            body.bolusU,
            body.mealCarbsG,
            body.rescueCarbsG,
            body.fingersticks,
            sensor == null ? 0 : arm.sensor().calibrationsPerDay() * scenario.days(),
            receiver.lowAlerts(),
            receiver.highAlerts(),
            receiver.alarms(),
            mardPct);
    return new RunResult(
        bgOutcomes.finish(),
        cgm,
        burden,
        wears,
        trace,
        journal == null ? List.of() : journal.decisions());
  }
}
