package org.glucotrial.study.devices;

import java.io.IOException;
import java.util.List;
import org.glucotrial.command.ManifestDraft;
import org.glucotrial.command.OutputOptions;
import org.glucotrial.command.ResultCommand;
import org.glucotrial.command.StudyFlags;
import org.glucotrial.device.sensor.SensorModel;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.realdata.paired.StudyOptions;
import org.glucotrial.setting.Clock;
import org.glucotrial.store.Workspace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "fit",
    description =
        "Fit a sensor's lag, calibration error and noise, and write a model for protocols.")
final class SensorFitCommand extends ResultCommand {
  @Parameters(paramLabel = "FILE", description = "The readings: sensor, minute and glucose_mgdl.")
  private String path;

  @Option(
      names = "--reference",
      required = true,
      paramLabel = "FILE",
      description = "The laboratory's samples: sensor, minute and reference_mgdl.")
  private String referencePath;

  @Mixin private OutputOptions output;

  @Option(
      names = "--calibrations",
      paramLabel = "FILE",
      description =
          "When sensors were calibrated: sensor and minute. Each window between is fitted alone.")
  private @Nullable String calibrationsPath;

  @Option(
      names = "--sensor-life-days",
      paramLabel = "N",
      description = "How long a sensor lasts (default: up to the last visit).")
  private @Nullable Integer lifeDays;

  @Option(
      names = "--warm-up-min",
      paramLabel = "N",
      description = "Time from insertion to the first reading (default: 0).")
  private int warmUpMin;

  @Mixin private StudyFlags flags;

  SensorFitCommand() {
    super(SensorFitReport::new);
  }

  @Override
  protected void execute() throws IOException {
    if (lifeDays != null) {
      within("--sensor-life-days", lifeDays, 1, 365);
    }
    if (within("--warm-up-min", warmUpMin, 0, Clock.MINUTES_PER_DAY / 2) % SensorModel.PERIOD_MIN
        != 0) {
      throw new BadInputException(
          "--warm-up-min is " + warmUpMin + "; expected a multiple of " + SensorModel.PERIOD_MIN);
    }
    StudyOptions options = flags.options();
    ManifestDraft manifest = new ManifestDraft(this).putFlags("warm-up-min");
    flags.addTo(manifest);
    List<Location> files = locations(path, referencePath, calibrationsPath);
    List<SensorRecord> sensors =
        SensorRecord.of(
            StudySeries.read(files, options, manifest::warn), warmUpMin, manifest::warn);
    output.writeTables(
        manifest,
        files,
        (cluster, folder) -> {
          SensorData data = SensorData.prepare(cluster, sensors, lifeDays);
          manifest.put("sensor-life-days", data.lifeDays());
          Workspace workspace = folder.claim(SensorFitTables.ALL, List.of(SensorStudy.MODEL_FILE));
          err().println("Fitting");
          return new SensorStudy(cluster, data, manifest::warn).run(workspace, warmUpMin);
        });
  }
}
