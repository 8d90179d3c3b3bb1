package org.glucotrial.cli.launcher;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.command.StopSignalHandler;
import org.glucotrial.input.JobSize;
import org.glucotrial.input.Location;
import org.glucotrial.input.Staging;
import org.glucotrial.input.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The user's end of cluster mode. It stages a command, submits its driver, relays what that says,
 * and returns its exit code. A command that starts no Spark context simply runs here.
 */
public final class ClusterClient {
  private static final long POLL_S = 2;
  private static final int POLLS_BEFORE_NOTICE = 10;

  /** Standalone Spark 3.5 forgets to open these to a driver, but hands it the environment. */
  private static final String OPENS =
      Stream.of("sun.nio.ch", "java.nio", "java.net", "java.util", "java.lang", "java.lang.invoke")
          .map(name -> "--add-opens=java.base/" + name + "=ALL-UNNAMED ")
          .collect(Collectors.joining());

  private final Launcher launcher;
  private final SubmitArguments arguments;
  private final SparkSettings settings;
  private final PrintWriter out;
  private final PrintWriter err;
  private int relayedChars;

  public ClusterClient(Path lib, List<String> words, PrintWriter out, PrintWriter err)
      throws IOException {
    launcher = new Launcher(lib);
    arguments = SubmitArguments.parse(words);
    settings = new SparkSettings(arguments, System.getenv());
    this.out = out;
    this.err = err;
  }

  public int run(CommandRunner runner) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(arguments.command());
    if (!command.get(0).equals("run")) {
      Staging.Needs needs = Staging.startNoting();
      int code = runner.execute(out, err, command.toArray(String[]::new));
      Location output = needs.output().get();

      return output == null ? code : submit(command, output, List.copyOf(needs.localFiles()), null);
    }
    // A trial is begun here, with its inputs in its folder, and the driver resumes it.
    command.addAll(1, List.of("--stage-jar", launcher.jar().toString()));
    StringWriter printed = new StringWriter();
    int code = runner.execute(new PrintWriter(printed), err, command.toArray(String[]::new));
    List<String> jarAndFolder = printed.toString().lines().toList();
    if (code != 0 || jarAndFolder.isEmpty()) {
      return code;
    }
    return submit(
        List.of("run", "--resume", "--out", jarAndFolder.get(1)),
        Location.of(jarAndFolder.get(1), new Storage()),
        List.of(),
        jarAndFolder.get(0));
  }

  private int submit(
      List<String> command, Location output, List<String> inputs, @Nullable String trialJar)
      throws IOException, InterruptedException {
    StagingFolder staging = StagingFolder.beside(output);
    try {
      staging.write(
          new StagingFolder.Request(
              command, trialJar == null ? staging.copyInputs(inputs, output) : null));
      await(start(submitArguments(staging, trialJar)), staging);
      Optional<StagingFolder.Outcome> outcome = staging.outcome();
      if (outcome.isEmpty()) {
        throw new IOException(
            (staging.messages().exists()
                    ? "the driver was killed, or lost its machine"
                    : "the cluster started no driver, or one that cannot reach " + output.name())
                + "; the cluster's log of the driver says more");
      }
      relay(outcome.get().err());
      out.print(outcome.get().out());
      out.flush();
      return outcome.get().exitCode();
    } finally {
      staging.folder().delete();
    }
  }

  private List<String> submitArguments(StagingFolder staging, @Nullable String trialJar)
      throws IOException {
    List<String> words = new ArrayList<>(arguments.optionsWithout());
    String jar = launcher.jar().toUri().toASCIIString();
    // YARN uploads local files by itself.
    if (!settings.isYarn()) {
      jar = trialJar != null ? trialJar : staging.copyListed(launcher.jar().toString());
      for (String kind : List.of("jars", "files")) {
        Optional<String> list = settings.get("--" + kind, "spark." + kind);
        if (list.isPresent()) {
          words.addAll(List.of("--" + kind, staging.copyListed(list.get())));
        }
      }
    }
    for (String manager : List.of("standalone.submit", "yarn.submit", "kubernetes.submission")) {
      words.addAll(List.of("--conf", "spark." + manager + ".waitAppCompletion=true"));
    }
    if (settings.get("--name", "spark.app.name").isEmpty()) {
      words.addAll(List.of("--name", "GlucoTrial " + arguments.command().get(0)));
    }
    words.addAll(
        List.of("--class", Launcher.CLUSTER_MAIN, jar, "driver", staging.folder().absolute()));
    words.addAll(arguments.programFlags());
    return words;
  }

  private Process start(List<String> words) throws IOException {
    Map<String, String> added = new HashMap<>();
    ProcessBuilder builder = new ProcessBuilder(launcher.sparkSubmit(words, added, JobSize.LARGE));
    builder.environment().putAll(added);
    if (settings.master().startsWith("spark:")) {
      builder.environment().merge("JDK_JAVA_OPTIONS", OPENS, (own, opens) -> opens + own);
    }
    Process process = builder.redirectErrorStream(true).start();
    // Like spark-submit, a client that is stopped leaves its driver running.
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    return process;
  }

  private void await(Process process, StagingFolder staging) throws InterruptedException {
    Thread echo =
        new Thread(
            () ->
                process
                    .inputReader()
                    .lines()
                    .filter(line -> !line.startsWith(Launcher.INCUBATOR_WARNING))
                    .filter(line -> !line.endsWith("JDK_JAVA_OPTIONS: " + OPENS))
                    .forEach(err::println));
    echo.start();
    for (int polls = 1; !process.waitFor(POLL_S, TimeUnit.SECONDS); polls++) {
      try {
        if (staging.messages().exists()) {
          relay(new String(staging.messages().readAll(), StandardCharsets.UTF_8));
        } else if (polls == POLLS_BEFORE_NOTICE) {
          err.println("Waiting for " + settings.master() + " to find room for the driver.");
        }
      } catch (IOException e) {
        // The driver is rewriting the file; the next look will do.
      }
    }
    echo.join();
    // If it was this JVM's own stop that ended the process, the driver still needs its files.
    StopSignalHandler.awaitIfStopping();
  }

  private void relay(String messages) {
    if (messages.length() > relayedChars) {
      err.print(messages.substring(relayedChars));
      err.flush();
      relayedChars = messages.length();
    }
  }
}
