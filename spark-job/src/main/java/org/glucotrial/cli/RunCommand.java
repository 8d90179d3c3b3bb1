package org.glucotrial.cli;

import java.io.IOException;
import org.glucotrial.protocol.ProtocolReader;
import org.glucotrial.simulation.MinuteLoop;
import org.glucotrial.store.Provenance;
import org.glucotrial.trial.TrialJob;
import org.glucotrial.trial.TrialTables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Run a trial, and write its tables and report.")
final class RunCommand extends BaseCommand {
  @Mixin private ProtocolOptions protocol;
  @Mixin private OutputOptions output;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "Use at least this many partitions. No number depends on it.")
  private int partitions;

  @Option(
      names = "--batch-size",
      paramLabel = "N",
      description = "Step at most this many tasks in lockstep (1 to 64). No number depends on it.")
  private int batchSize = MinuteLoop.MAX_BATCH;

  @Override
  void execute() throws IOException {
    ProtocolReader.Loaded loaded = protocol.load(this);
    TrialJob job =
        new TrialJob(
            loaded.protocol(),
            within("--partitions", partitions, 0, 100_000),
            within("--batch-size", batchSize, 1, MinuteLoop.MAX_BATCH));
    Provenance provenance = loaded.provenance();
    output.produce(
        this,
        "run",
        provenance.inputs().stream().map(input -> location(input.path())).toList(),
        (cluster, folder) -> {
          provenance.warnings().forEach(this::warn);
          return folder.publish(
              provenance,
              cluster.sparkVersion(),
              job.run(cluster, folder.claim(TrialTables.names(loaded.protocol())), err()));
        });
  }
}
