package org.glucotrial.command;

import java.util.Map;
import org.glucotrial.realdata.paired.ColumnRole;
import org.glucotrial.realdata.paired.StudyOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to read a study's files, where they do not tell by themselves. */
public final class StudyFlags {
  @Option(
      names = {"--device-column", "--glucose-column"},
      paramLabel = "NAME",
      description = "The column of the device's readings (default: found by its name).")
  private @Nullable String deviceColumn;

  @Option(
      names = "--reference-column",
      paramLabel = "NAME",
      description = "The column of references (default: found by its name).")
  private @Nullable String referenceColumn;

  @Option(
      names = "--sensor-column",
      paramLabel = "NAME",
      description = "The column of sensors, or none (default: found by its name).")
  private @Nullable String sensorColumn;

  @Option(
      names = "--time-column",
      paramLabel = "NAME",
      description = "The column of times, or none (default: found by its name).")
  private @Nullable String timeColumn;

  @Mixin private NotationFlags notation;

  public StudyOptions options() {
    return new StudyOptions(Map.of(), notation.unit(), notation.dateOrder())
        .with(ColumnRole.REFERENCE, referenceColumn)
        .with(ColumnRole.DEVICE, deviceColumn)
        .with(ColumnRole.SENSOR, sensorColumn)
        .with(ColumnRole.TIME, timeColumn);
  }

  /** Records those that were given. */
  public void addTo(ManifestDraft manifest) {
    manifest.putFlags(
        "device-column", "reference-column", "sensor-column", "time-column", "unit", "date-order");
  }
}
