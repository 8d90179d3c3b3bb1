package org.glucotrial.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs {@link LoopBenchmark} and prints each cost beside a baseline of the same run. The argument
 * is "none", or a program that prints two costs in ns per subject-minute: a plain loop's and a
 * limit.
 */
public final class Benchmarks {
  private static final String SCALAR = "WithoutVectorApi";

  private Benchmarks() {}

  public static void main(String[] args) throws IOException, RunnerException {
    List<RunResult> results =
        new ArrayList<>(
            measure("LoopBenchmark\\.(?!.*" + SCALAR + ")", "--add-modules=jdk.incubator.vector"));
    results.addAll(measure(SCALAR));
    Map<String, Double> baselines = new LinkedHashMap<>();
    results.stream()
        .filter(result -> name(result).endsWith("Rk4"))
        .forEach(result -> baselines.put("Java RK4", result.getPrimaryResult().getScore()));
    if (!args[0].equals("none")) {
      String[] costs =
          new String(
                  new ProcessBuilder(args[0]).start().getInputStream().readAllBytes(),
                  StandardCharsets.UTF_8)
              .strip()
              .split(" ", -1);
      baselines.put("C plain", Double.valueOf(costs[0]));
      baselines.put("C limit", Double.valueOf(costs[1]));
    }
    System.out.printf("%-28s %18s", "ns per subject-minute", "");
    baselines.forEach(
        (name, cost) ->
            System.out.printf(
                Locale.ROOT, " %20s", String.format(Locale.ROOT, "/ %s (%.1f)", name, cost)));
    for (RunResult result : results) {
      double cost = result.getPrimaryResult().getScore();
      System.out.printf(
          Locale.ROOT,
          "%n%-28s %9.2f +-%6.2f",
          name(result),
          cost,
          result.getPrimaryResult().getScoreError());
      baselines
          .values()
          .forEach(baseline -> System.out.printf(Locale.ROOT, " %20.4f", cost / baseline));
    }
    System.out.println();
  }

  private static Collection<RunResult> measure(String pattern, String... jvmOptions)
      throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(pattern)
                .jvmArgs(jvmOptions)
                .jvmArgsAppend("-XX:+UseParallelGC") // As submit.sh does.
                .forks(2)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .warmupIterations(5)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(5)
                .measurementTime(TimeValue.seconds(1))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .run();
  }

  private static String name(RunResult result) {
    return result.getPrimaryResult().getLabel();
  }
}
