package org.glucotrial.simulation;

import java.util.EnumSet;
import java.util.List;
import org.glucotrial.device.sensor.AlertSetting;
import org.glucotrial.device.sensor.SensorSetting;
import org.glucotrial.outcome.Metric;
import org.glucotrial.outcome.Window;
import org.glucotrial.person.behaviour.Treatment;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.TherapyMethod;
import org.glucotrial.person.dosing.DailySchedule;
import org.glucotrial.person.dosing.InsulinPlan;
import org.glucotrial.person.physiology.LongActingInsulin;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.RapidInsulin;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Trace.Channel;

/** A hash of every bit of some runs; as a program, that of a small mixed trial. */
public final class Fingerprint {
  private Fingerprint() {}

  static List<Run> mixedTrial() {
    List<Arm> arms =
        List.of(
            Trials.arm(Treatment.SMBG, TherapyMethod.DAVIDSON),
            Trials.freeLiving(Treatment.SMBG, Settings.STANDARD)
                .withInsulin(InsulinPlan.injections(LongActingInsulin.GLARGINE_U300)),
            Trials.arm(Treatment.ADJUNCTIVE_CGM, TherapyMethod.TITRATED),
            Trials.arm(Treatment.SMBG, TherapyMethod.TITRATED)
                .withPhysiology(PhysiologyModel.HOVORKA),
            Trials.freeLiving(
                PhysiologyModel.HOVORKA, Treatment.NONADJUNCTIVE_CGM, Settings.STANDARD),
            Trials.freeLiving(PhysiologyModel.HOVORKA, Treatment.SMBG, Settings.STANDARD)
                .withInsulin(
                    new InsulinPlan(
                        LongActingInsulin.DEGLUDEC,
                        RapidInsulin.FASTER,
                        DailySchedule.FLAT,
                        DailySchedule.FLAT)),
            Trials.freeLiving(
                Treatment.NONADJUNCTIVE_CGM,
                Settings.STANDARD.with(AlertSetting.PREDICTIVE_LOW_ALERT, 55)),
            Trials.g6WithGaps(
                ImposedHabits.NONE, Settings.STANDARD.with(SensorSetting.GAP_RATE_SCALE, 30)));
    return Trials.runs(Trials.subjects(Population.ADULT, 12), arms, 11, true);
  }

  static long of(List<RunResult> results) {
    long hash = 0;
    for (RunResult result : results) {
      // Advice is eaten as a rescue and a script's food is not, though the body cannot tell.
      for (Channel channel : EnumSet.complementOf(EnumSet.of(Channel.RESCUE_CARBS_G))) {
        for (int minute = 0; minute < result.trace().minutes(); minute++) {
          hash =
              Long.rotateLeft(hash, 5) * 31
                  + Double.doubleToLongBits(result.trace().get(channel, minute));
        }
      }
      for (Metric metric : Metric.values()) {
        hash = 31 * hash + Double.doubleToLongBits(metric.of(result.bg().in(Window.ALL)));
      }
      hash = 31 * hash + Double.doubleToLongBits(result.burden().mardPct());
    }
    return hash;
  }

  public static void main(String[] args) {
    System.out.println(of(Trials.simulate(mixedTrial(), MinuteLoop.MAX_BATCH)));
  }
}
