package org.glucotrial.trial;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.LongAccumulator;
import org.glucotrial.analysis.Design;
import org.glucotrial.analysis.Signal;
import org.glucotrial.analysis.StatisticsJob;
import org.glucotrial.cluster.Cluster;
import org.glucotrial.cluster.Progress;
import org.glucotrial.gap.GapModel;
import org.glucotrial.protocol.NamedArm;
import org.glucotrial.protocol.Protocol;
import org.glucotrial.simulation.Arm;
import org.glucotrial.store.Part;
import org.glucotrial.store.PartWriters;
import org.glucotrial.store.Workspace;

/**
 * Runs a trial as two Spark jobs: the simulation, whose executors write the per-task tables, and
 * the statistics. Neither setting changes any number.
 *
 * @param partitions the least number of partitions; 0 to fit the cluster
 * @param batchSize the most tasks to step in lockstep
 */
public record TrialJob(Protocol protocol, int partitions, int batchSize) implements Serializable {
  private static final int PARTITIONS_PER_CORE = 4;

  /** Fewer tasks than this are not worth files of their own. */
  private static final int MIN_TASKS = 128;

  private record Plan(TrialJob job, Workspace workspace) implements Serializable {}

  /** Returns the parts of every table. */
  public List<Part> run(Cluster cluster, Workspace workspace, PrintWriter err) throws IOException {
    long fitting =
        Math.max(
            1,
            Math.min(
                (long) PARTITIONS_PER_CORE * cluster.cores(), protocol.taskCount() / MIN_TASKS));
    List<List<Part>> chunks =
        simulate(
            cluster,
            workspace,
            Chunk.plan(protocol, partitions > 0 ? partitions : (int) fitting),
            err);

    List<Part> parts =
        chunks.stream().flatMap(List::stream).collect(Collectors.toCollection(ArrayList::new));
    parts.add(
        workspace.write(
            TrialTables.ARMS, protocol.arms().stream().map(TrialTables::armRow).toList()));
    err.println("Computing statistics");
    parts.addAll(StatisticsJob.run(cluster, design(), workspace, chunks));
    return parts;
  }

  private List<List<Part>> simulate(
      Cluster cluster, Workspace workspace, List<Chunk> chunks, PrintWriter err) {
    JavaSparkContext spark = cluster.context();
    Broadcast<Plan> plan = spark.broadcast(new Plan(this, workspace));
    LongAccumulator done = spark.sc().longAccumulator("tasks");
    JavaRDD<TaskIndex> tasks =
        spark
            .parallelize(chunks, chunks.size())
            .flatMap(chunk -> chunk.tasks(plan.value().job().protocol()));
    try (Progress progress = new Progress(err, "task", protocol.taskCount(), done::sum)) {
      return new ArrayList<>(
          tasks
              .mapPartitionsWithIndex(
                  (number, own) ->
                      List.of(simulateChunk(plan.value(), number, own, done)).iterator(),
                  true)
              .collect());
    }
  }

  private static List<Part> simulateChunk(
      Plan plan, int number, Iterator<TaskIndex> tasks, LongAccumulator done) throws IOException {
    Protocol protocol = plan.job().protocol();
    try (PartWriters writers =
        new PartWriters(plan.workspace(), number, TrialTables.byChunk(protocol))) {
      done.add(new TaskRunner(protocol, plan.job().batchSize(), writers::of).run(tasks));
      return writers.finish();
    }
  }

  private Design design() {
    List<NamedArm> arms = protocol.arms();
    return new Design(
        arms.stream().map(NamedArm::name).toList(),
        arms.stream().map(arm -> schedule(arm.arm())).toList(),
        protocol.scenarioCount(),
        protocol.repetitions(),
        protocol.pairings(),
        protocol.days(),
        Signal.BG,
        arms.stream().anyMatch(arm -> arm.arm().gaps() != null));
  }

  private static Design.Schedule schedule(Arm arm) {
    GapModel gaps = arm.gaps();
    return new Design.Schedule(
        arm.sensor().lifeDays(),
        gaps != null && gaps.hasFailures() ? gaps.failureChance() : List.of());
  }
}
