package org.glucotrial.study.trial.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.glucotrial.analysis.Signal;
import org.glucotrial.analysis.StatisticsTables;
import org.glucotrial.analysis.Task;
import org.glucotrial.cluster.Cluster;
import org.glucotrial.device.sensor.SensorModel;
import org.glucotrial.method.recording.DailyProfile;
import org.glucotrial.method.recording.Recording;
import org.glucotrial.outcome.Metric;
import org.glucotrial.outcome.Window;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.protocol.Protocol;
import org.glucotrial.protocol.arm.NamedArm;
import org.glucotrial.simulation.MinuteLoop;
import org.glucotrial.simulation.Run;
import org.glucotrial.simulation.RunLength;
import org.glucotrial.simulation.RunResult;
import org.glucotrial.simulation.Scenario;
import org.glucotrial.simulation.Trace;
import org.glucotrial.store.Part;
import org.glucotrial.store.Table;
import org.glucotrial.store.Workspace;

/**
 * Writes the profile table: true glucose by time of day. Counting it in every run would slow a
 * sweep, so a sample of subjects is simulated again, with traces, in the few arms that are shown.
 */
public final class ProfileJob {
  public static final Table PROFILE =
      Table.named("profile")
          .text("arm")
          .ints("minute_of_day", "subjects", "days")
          .doubles("p5_mgdl", "q1_mgdl", "median_mgdl", "q3_mgdl", "p95_mgdl");

  private static final int MOST_ARMS = 6;
  private static final int MOST_SUBJECTS = 40;
  private static final int MOST_DAYS = 14;

  /** A slow program would else spend as long on the picture as on a small trial. */
  private static final int MOST_PROGRAM_DAYS = 2;

  private ProfileJob() {}

  static Part run(Cluster cluster, Protocol protocol, Workspace workspace, List<NamedArm> arms)
      throws IOException {
    int subjects = Math.min(MOST_SUBJECTS, protocol.cohort().size());
    Broadcast<Protocol> shared = cluster.context().broadcast(protocol);
    List<List<DailyProfile>> pieces =
        cluster
            .numbers(subjects, cluster.cores())
            .glom()
            .map(numbers -> simulate(shared.value(), arms, numbers, subjects))
            .collect();
    List<List<Object>> rows = new ArrayList<>();
    for (int arm = 0; arm < arms.size(); arm++) {
      DailyProfile profile = new DailyProfile();
      for (List<DailyProfile> piece : pieces) {
        profile.addAll(piece.get(arm));
      }
      for (int bin = 0; bin < DailyProfile.BINS; bin++) {
        List<Object> row =
            new ArrayList<>(
                List.of(
                    arms.get(arm).name(), bin * DailyProfile.BIN_MIN, subjects, days(protocol)));
        profile.bin(bin).centiles().forEach(row::add);
        rows.add(row);
      }
    }
    return workspace.write(PROFILE, rows);
  }

  private static int days(Protocol protocol) {
    return Math.min(protocol.hasPrograms() ? MOST_PROGRAM_DAYS : MOST_DAYS, protocol.days());
  }

  /**
   * All arms; or of many, the first, the chosen ones, and those of the lowest and highest GRI. The
   * parts hold the summary, and the choices if there are any.
   */
  static List<NamedArm> shownArms(Protocol protocol, Workspace workspace, List<Part> parts)
      throws IOException {
    List<NamedArm> arms = protocol.mainArms();
    if (arms.size() <= MOST_ARMS) {
      return arms;
    }
    List<String> wanted = new ArrayList<>(List.of(protocol.arms().get(0).name()));
    Map<String, Double> risks = new LinkedHashMap<>();
    workspace.forEachRow(
        StatisticsTables.CHOICES,
        parts,
        row -> {
          if (row.is("chosen")) {
            wanted.add(row.text("arm"));
          }
        });
    workspace.forEachRow(
        StatisticsTables.SUMMARY,
        parts,
        row -> {
          if (row.text("metric").equals(Metric.GRI.column())
              && row.text("window").equals(Window.ALL.label())
              && row.text("signal").equals(Signal.BG.label())) {
            risks.put(row.text("arm"), row.number("mean"));
          }
        });
    risks.keySet().retainAll(arms.stream().map(NamedArm::name).collect(Collectors.toSet()));
    wanted.add(Collections.min(risks.entrySet(), Map.Entry.comparingByValue()).getKey());
    wanted.add(Collections.max(risks.entrySet(), Map.Entry.comparingByValue()).getKey());
    List<String> kept = wanted.stream().distinct().limit(MOST_ARMS).toList();
    return arms.stream().filter(arm -> kept.contains(arm.name())).toList();
  }

  /** The sample is spread over the cohort, whose order may be by age group. */
  private static List<DailyProfile> simulate(
      Protocol protocol, List<NamedArm> arms, List<Integer> numbers, int sampleSize) {
    List<Recording.Builder> recordings =
        Stream.generate(Recording.Builder::new).limit(arms.size()).toList();
    RunLength length = new RunLength(protocol.length().runInDays(), days(protocol), false);
    List<Subject> subjects =
        protocol.subjects(
            numbers.stream()
                .map(number -> (int) ((long) number * protocol.cohort().size() / sampleSize))
                .toList());
    int atOnce = Math.max(1, MinuteLoop.batchSize(length.simulatedDays(), true) / arms.size());
    for (int from = 0; from < subjects.size(); from += atOnce) {
      List<Task> tasks = new ArrayList<>();
      List<Run> runs = new ArrayList<>();
      for (Subject subject : subjects.subList(from, Math.min(subjects.size(), from + atOnce))) {
        Scenario scenario = new Scenario(protocol.seed(), subject, 1, length);
        for (NamedArm arm : arms) {
          tasks.add(new Task(subject.id(), arm.name(), 1));
          runs.add(new Run(scenario, arm.arm(), true));
        }
      }
      List<RunResult> results = TaskRunner.simulate(tasks, runs);
      for (int i = 0; i < results.size(); i++) {
        Trace trace = Objects.requireNonNull(results.get(i).trace());
        long startS = (long) (from + i / arms.size()) * days(protocol) * Recording.SECONDS_PER_DAY;
        for (int minute = 0; minute < trace.minutes(); minute += SensorModel.PERIOD_MIN) {
          long at = startS + (long) minute * Recording.SECONDS_PER_MINUTE;
          recordings
              .get(i % arms.size())
              .add(at, at, (float) trace.get(Trace.Channel.BG_MGDL, minute));
        }
      }
    }
    return recordings.stream().map(recording -> DailyProfile.of(recording.build())).toList();
  }
}
