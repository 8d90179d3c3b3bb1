package org.glucotrial.study.gaps;

import java.io.IOException;
import java.util.List;
import org.glucotrial.command.ManifestDraft;
import org.glucotrial.command.OutputOptions;
import org.glucotrial.command.ResultCommand;
import org.glucotrial.store.OutputFile;
import org.glucotrial.store.Part;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "simulate", description = "Simulate the gaps of many sensors, without glucose.")
final class GapsSimulateCommand extends ResultCommand {
  private static final int MAX_SENSORS = 1_000_000_000;

  @Mixin private GapModelFlags flags;
  @Mixin private OutputOptions output;

  @Option(names = "--sensors", paramLabel = "N", description = "How many sensors (default: 1000).")
  private int sensors = 1000;

  @Option(
      names = "--traces",
      paramLabel = "FILE",
      description =
          "Also write them as a plain CGM table, with a constant glucose (120 kB a sensor).")
  private @Nullable String traces;

  GapsSimulateCommand() {
    super(GapSimulationReport::new);
  }

  @Override
  protected void execute() throws IOException {
    GapSimulation simulation =
        new GapSimulation(
            flags.name,
            flags.model(this),
            within("--sensors", sensors, 1, MAX_SENSORS),
            flags.rateScale(),
            flags.seed);
    OutputFile file =
        traces == null
            ? null
            : OutputFile.check(
                location(traces),
                output.overwrites(),
                start -> start.startsWith(GapSimulation.TRACES_HEADER));
    ManifestDraft manifest = new ManifestDraft(this).putFlags("model", "sensors", "seed");
    output.writeTables(
        manifest.put("gap-rate-scale", flags.rateScale()),
        flags.files(this),
        (cluster, folder) -> {
          List<Part> parts = simulation.run(cluster, folder.claim(GapSimulation.TABLES));
          if (file != null) {
            file.write(simulation::writeTraces);
          }
          return parts;
        });
  }
}
