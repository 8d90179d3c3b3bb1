package org.glucotrial.cli;

import java.io.IOException;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.FSError;
import org.glucotrial.cluster.Cluster;
import org.glucotrial.cluster.SparkLog;
import org.glucotrial.input.Location;
import org.glucotrial.input.NeedsSparkSubmitException;
import org.glucotrial.pump.ControllerFailure;
import org.glucotrial.report.Reports;
import org.glucotrial.store.Layout;
import org.glucotrial.store.OutputFolder;
import org.glucotrial.store.Result;
import picocli.CommandLine.Option;

/** A result folder, and the steps that every Spark command takes to fill one. */
final class OutputOptions {
  private static final String START_AGAIN = "To start again, add --overwrite.";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write; it must not exist.")
  private String path;

  @Option(names = "--overwrite", description = "Replace an earlier result in that folder.")
  private boolean overwrite;

  /**
   * Claims the folder once its input is known to be good, writes the tables, and publishes them.
   */
  interface Job {
    Result run(Cluster cluster, OutputFolder folder) throws IOException;
  }

  /** The same, for work that needs no Spark. */
  interface LocalJob {
    Result run(OutputFolder folder) throws IOException;
  }

  boolean overwrites() {
    return overwrite;
  }

  Location location(BaseCommand command) {
    return command.location(path);
  }

  OutputFolder.Mode mode() {
    return overwrite ? OutputFolder.Mode.OVERWRITE : OutputFolder.Mode.NEW;
  }

  /** For a command that cannot be resumed. */
  void produce(BaseCommand command, String name, List<Location> inputs, Job job)
      throws IOException {
    produce(command, name, inputs, false, job);
  }

  /** The same, for a job that may be small enough to start in the quick way. */
  void produce(BaseCommand command, String name, List<Location> inputs, boolean small, Job job)
      throws IOException {
    OutputFolder folder = OutputFolder.check(location(command), mode(), inputs);
    NeedsSparkSubmitException.throwIfPlainJvm(small);
    produce(command, name, folder, START_AGAIN, job);
  }

  void produceWithoutSpark(BaseCommand command, List<Location> inputs, LocalJob job)
      throws IOException {
    fill(
        command,
        OutputFolder.check(location(command), mode(), inputs),
        SparkLog.openWithoutSpark(),
        START_AGAIN,
        job);
  }

  /**
   * Runs the job, writes the report and the manifest, and prints the findings; or says how to go
   * on.
   */
  static void produce(
      BaseCommand command, String name, OutputFolder output, String howToGoOn, Job job)
      throws IOException {
    SparkLog log = SparkLog.open();
    fill(
        command,
        output,
        log,
        howToGoOn,
        folder -> {
          try (Cluster cluster = Cluster.start(name)) {
            log.attach();
            return job.run(cluster, folder);
          }
        });
  }

  private static void fill(
      BaseCommand command, OutputFolder output, SparkLog log, String howToGoOn, LocalJob job)
      throws IOException {
    Location folder = output.location();
    Runnable advise =
        () -> {
          if (output.isClaimed()) {
            command.err().println(folder.name() + " is unfinished. " + howToGoOn);
          }
        };
    Reports reports;
    try (Interruption interruption = new Interruption(command.err(), advise, output);
        output) {
      reports = finish(output, job.run(output), log);
    } catch (Exception | FSError e) {
      Interruption.awaitIfStopping();
      log.keepFor(e)
          .ifPresent(
              file -> {
                command.err().println("Spark's log is in " + file);
                if (ExceptionUtils.indexOfType(e, ControllerFailure.class) < 0) {
                  advise.run();
                } else {
                  command.err().println("Mend the controller. " + START_AGAIN);
                }
              });
      throw e;
    }
    log.discard();
    printFinished(command, reports, folder);
  }

  private static Reports finish(OutputFolder output, Result result, SparkLog log)
      throws IOException {
    log.copyTo(result.folder().child(Layout.LOG));
    Reports reports;
    try {
      reports = new Reports(result);
      reports.writeHtml();
    } catch (RuntimeException e) {
      output.finish(result); // The tables are whole though the report cannot be made of them.
      throw e;
    }
    output.finish(result);
    return reports;
  }

  static void printFinished(BaseCommand command, Reports reports, Location folder)
      throws IOException {
    reports.printBrief(command.out());
    command
        .out()
        .println(
            "\nThe tables are in "
                + folder.name()
                + ", and the report is "
                + folder.child(Layout.REPORT).name());
  }
}
