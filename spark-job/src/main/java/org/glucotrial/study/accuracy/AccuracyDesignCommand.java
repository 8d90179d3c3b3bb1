package org.glucotrial.study.accuracy;

import java.io.IOException;
import org.glucotrial.command.ManifestDraft;
import org.glucotrial.command.OutputOptions;
import org.glucotrial.command.ResultCommand;
import org.glucotrial.input.yaml.Node;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "design",
    description = "What a planned accuracy study would measure, by Monte Carlo.")
final class AccuracyDesignCommand extends ResultCommand {
  private static final int MAX_COUNT = 100_000;

  @Mixin private OutputOptions output;
  @Mixin private ClinicFlags clinic;

  @Option(
      names = "--pairs",
      paramLabel = "N",
      description = "The planned number of pairs (default: 1000).")
  private int pairs = 1000;

  @Mixin private ReferenceErrorFlag referenceError;

  @Option(
      names = "--mri-pct",
      paramLabel = "X",
      description =
          "The wanted MARD reliability index: 95%% of studies are to come within so many points of"
              + " the true MARD (default: 0.5).")
  private String wantedMri = "0.5";

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "How many studies to draw (default: 5000).")
  private int replicates = 5000;

  AccuracyDesignCommand() {
    super(AccuracyDesignReport::new);
  }

  @Override
  protected void execute() throws IOException {
    DesignStudy design =
        new DesignStudy(
            clinic.study(this),
            within("--replicates", replicates, 100, MAX_COUNT),
            within("--pairs", pairs, 10, MAX_COUNT),
            referenceError.pct(),
            Node.scalar("--mri-pct", "the MRI", wantedMri).asNumber(0.01, 100));
    ManifestDraft manifest =
        new ManifestDraft(this)
            .putFlags("sensor", "population", "subjects", "seed", "pairs", "replicates")
            .put("physiology", design.clinic().physiology().key())
            .put("reference-error-pct", design.plannedErrorPct())
            .put("mri-pct", design.wantedMriPct());
    output.writeTables(
        manifest,
        clinic.files(this),
        (cluster, folder) -> design.run(cluster, folder.claim(DesignTables.ALL), manifest::warn));
  }
}
