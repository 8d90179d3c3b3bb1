package org.glucotrial.cli;

import java.io.IOException;
import java.util.List;
import org.glucotrial.cluster.Cluster;
import org.glucotrial.cluster.SparkLog;
import org.glucotrial.input.Location;
import org.glucotrial.report.Reports;
import org.glucotrial.store.Layout;
import org.glucotrial.store.OutputFolder;
import org.glucotrial.store.Result;
import picocli.CommandLine.Option;

/** A result folder, and the steps that every Spark command takes to fill one. */
final class OutputOptions {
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

  boolean overwrites() {
    return overwrite;
  }

  /** Runs the job, writes the report and the manifest, and prints the findings. */
  void produce(BaseCommand command, String name, List<Location> inputs, Job job)
      throws IOException {
    Location folder = command.location(path);
    OutputFolder output = OutputFolder.check(folder, overwrite, inputs);
    SparkLog log = SparkLog.open();

    Reports reports;
    try (Cluster cluster = Cluster.start(name)) {
      Result result = job.run(cluster, output);
      try {
        reports = new Reports(result);
        reports.writeHtml();
      } finally {
        // The tables are whole even if the report fails, and "report" can try again.
        log.copyTo(folder.child(Layout.LOG));
        output.finish(result);
      }
    } catch (Exception e) {
      log.keepFor(e).ifPresent(file -> command.err().println("Spark's log is in " + file));
      throw e;
    }
    log.discard();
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
