package org.glucotrial.study.devices;

import java.io.IOException;
import java.util.List;
import org.glucotrial.command.ManifestDraft;
import org.glucotrial.command.OutputOptions;
import org.glucotrial.command.ResultCommand;
import org.glucotrial.command.StudyFlags;
import org.glucotrial.device.meter.MeterModel;
import org.glucotrial.input.Location;
import org.glucotrial.method.devicefit.MeterPair;
import org.glucotrial.realdata.paired.StudyOptions;
import org.glucotrial.store.Workspace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "fit",
    description = "Fit and validate a meter's error, and write a model for protocols.")
final class MeterFitCommand extends ResultCommand {
  @Parameters(paramLabel = "FILE", description = "The pairs: reference_mgdl and device_mgdl.")
  private String path;

  @Mixin private OutputOptions output;

  @Option(
      names = "--reference",
      paramLabel = "FILE",
      description =
          "Timed laboratory samples; FILE then holds timed readings, to be paired with them.")
  private @Nullable String referencePath;

  @Option(
      names = "--zone-boundary-mgdl",
      paramLabel = "N",
      description = "The error is absolute up to here, and relative above (default: found).")
  private @Nullable Integer boundaryMgDl;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Simulated samples for each model (default: 500).")
  private int replicates = 500;

  @Option(names = "--seed", paramLabel = "S", description = "The seed (default: 1).")
  private long seed = 1;

  @Mixin private StudyFlags flags;

  MeterFitCommand() {
    super(MeterFitReport::new);
  }

  @Override
  protected void execute() throws IOException {
    within("--replicates", replicates, 1, 50_000);
    if (boundaryMgDl != null) {
      within("--zone-boundary-mgdl", boundaryMgDl, 1, (int) MeterModel.HIGHEST_MGDL);
    }
    StudyOptions options = flags.options();
    ManifestDraft manifest = new ManifestDraft(this).put("zone-boundary-mgdl", "found");
    flags.addTo(manifest.putFlags("zone-boundary-mgdl", "replicates", "seed"));
    List<Location> files = locations(path, referencePath);
    List<MeterPair> pairs =
        referencePath == null
            ? MeterPairs.read(files.get(0), options, manifest::warn)
            : MeterPairs.match(StudySeries.read(files, options, manifest::warn), manifest::warn);
    MeterStudy study = MeterStudy.of(files.get(0).name(), pairs, boundaryMgDl, seed);
    output.writeTables(
        manifest,
        files,
        (cluster, folder) -> {
          Workspace workspace = folder.claim(MeterFitTables.ALL, List.of(MeterStudy.MODEL_FILE));
          return study.run(cluster, workspace, replicates);
        });
  }
}
