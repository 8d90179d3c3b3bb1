package org.glucotrial.simulation;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.glucotrial.device.sensor.DexcomG6;
import org.glucotrial.device.sensor.SensorSetting;
import org.glucotrial.person.behaviour.Script;
import org.glucotrial.person.behaviour.Treatment;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.dosing.InsulinPlan;
import org.glucotrial.person.physiology.LongActingInsulin;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.setting.Clock;
import org.glucotrial.setting.Settings;

/** A program that prints the bytes that the warm minute loop allocates per lane-minute. */
public final class AllocationProbe {
  private static final int DAYS = 9;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private AllocationProbe() {}

  /**
   * Leaves out two days, in which the sensor's errors are drawn and each window's sums are made.
   */
  private static double bytesPerLaneMinute(List<Subject> subjects, Arm arm) {
    MinuteLoop loop =
        new MinuteLoop(
            Trials.runs(subjects, List.of(arm), DAYS, false).stream()
                .map(run -> new RunSetup(run, 0))
                .toList());
    long before = 0;
    for (int hour = 0; hour < DAYS * Clock.HOURS_PER_DAY; hour++) {
      if (hour == 2 * Clock.HOURS_PER_DAY) {
        before = THREADS.getCurrentThreadAllocatedBytes();
      }
      loop.simulateHour(hour);
    }
    return (THREADS.getCurrentThreadAllocatedBytes() - before)
        / ((DAYS - 2.0) * Clock.MINUTES_PER_DAY * subjects.size());
  }

  /** The argument is the number of rounds, of which the last is printed. */
  public static void main(String[] args) {
    List<Subject> subjects = Trials.subjects(Population.ADULT, MinuteLoop.MAX_BATCH);
    Map<String, Arm> arms =
        new TreeMap<>(
            Map.of(
                "at-rest",
                Trials.scripted(
                    new Script(List.of(), Map.of()),
                    PhysiologyModel.UVA_2008,
                    DexcomG6.MODEL,
                    Settings.STANDARD.with(SensorSetting.SENSOR_ERROR_SCALE, 0)),
                "free-living",
                Trials.freeLiving(Treatment.NONADJUNCTIVE_CGM, Settings.STANDARD)
                    .withInsulin(InsulinPlan.injections(LongActingInsulin.DEGLUDEC)),
                "hovorka",
                Trials.freeLiving(
                        PhysiologyModel.HOVORKA, Treatment.NONADJUNCTIVE_CGM, Settings.STANDARD)
                    .withInsulin(InsulinPlan.injections(LongActingInsulin.DEGLUDEC)),
                "thesis",
                Trials.g6WithGaps(ImposedHabits.NONE, Settings.STANDARD)));
    Map<String, Double> bytes = new TreeMap<>();
    for (int round = 0; round < Integer.parseInt(args[0]); round++) {
      arms.forEach((name, arm) -> bytes.put(name, bytesPerLaneMinute(subjects, arm)));
    }
    bytes.forEach((name, value) -> System.out.println(name + "=" + value));
  }
}
