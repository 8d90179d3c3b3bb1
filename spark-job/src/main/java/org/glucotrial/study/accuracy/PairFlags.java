package org.glucotrial.study.accuracy;

import org.glucotrial.command.ManifestDraft;
import org.glucotrial.command.StudyFlags;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.realdata.paired.ColumnRole;
import org.glucotrial.realdata.paired.StudyOptions;
import org.glucotrial.realdata.paired.StudyTable;
import org.glucotrial.setting.Clock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What an assessment adds to {@link StudyFlags}: its own columns, and which pairs to keep. */
final class PairFlags {
  @Option(
      names = "--twin-column",
      paramLabel = "NAME",
      description =
          "The column of a second sensor's readings, or none (default: found by its name).")
  private @Nullable String twinColumn;

  @Option(
      names = "--day-column",
      paramLabel = "NAME",
      description = "The column of the day of wear, from 1, or none (default: found by its name).")
  private @Nullable String dayColumn;

  @Option(
      names = "--max-offset-min",
      paramLabel = "X",
      description = "How many minutes a reading may be from its reference (default: 5).")
  private String maxOffset = "5";

  @Option(
      names = "--min-reference-mgdl",
      paramLabel = "X",
      description = "Leave out pairs with a lower reference (default: no limit).")
  private String minReference = "0";

  @Option(
      names = "--max-reference-mgdl",
      paramLabel = "X",
      description = "Leave out pairs with a higher reference (default: no limit).")
  private String maxReference = Words.number(StudyTable.HIGHEST_MGDL);

  StudyOptions addedTo(StudyOptions options) {
    return options.with(ColumnRole.TWIN, twinColumn).with(ColumnRole.DAY, dayColumn);
  }

  PairLimits limits() {
    return new PairLimits(
        Node.scalar("--max-offset-min", "the offset", maxOffset)
            .asNumber(0, Clock.MINUTES_PER_HOUR),
        Node.scalar("--min-reference-mgdl", "the limit", minReference)
            .asNumber(0, StudyTable.HIGHEST_MGDL),
        Node.scalar("--max-reference-mgdl", "the limit", maxReference)
            .asNumber(0, StudyTable.HIGHEST_MGDL));
  }

  void addTo(ManifestDraft manifest) {
    PairLimits limits = limits();
    manifest
        .putFlags("twin-column", "day-column")
        .put("max-offset-min", limits.maxOffsetMin())
        .put("min-reference-mgdl", limits.minReferenceMgDl())
        .put("max-reference-mgdl", limits.maxReferenceMgDl());
  }
}
