package org.glucotrial.command;

import java.time.DateTimeException;
import java.time.ZoneId;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Words;
import org.glucotrial.realdata.cgm.CgmOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to read real CGM files, where they do not tell by themselves. */
public final class CgmFlags {
  @Option(
      names = "--time-column",
      paramLabel = "NAME",
      description = "The column of times (default: found by its name).")
  private @Nullable String timeColumn;

  @Option(
      names = "--date-column",
      paramLabel = "NAME",
      description =
          "The column of dates or day numbers, if times have none (default: found by its name).")
  private @Nullable String dateColumn;

  @Option(
      names = {"--glucose-column", "--device-column"},
      paramLabel = "NAME",
      description = "The column of glucose (default: found by its name).")
  private @Nullable String glucoseColumn;

  @Option(
      names = "--subject-column",
      paramLabel = "NAME",
      description = "The column of subjects, or none (default: found by its name).")
  private @Nullable String subjectColumn;

  @Option(
      names = "--subject",
      paramLabel = "NAME",
      description = "Join all the files into one subject of this name.")
  private @Nullable String subject;

  @Option(
      names = "--sensor-column",
      paramLabel = "NAME",
      description = "The column of sensors, or none (default: found by its name).")
  private @Nullable String sensorColumn;

  @Mixin private NotationFlags notation;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description =
          "The wearers' time zone, such as Europe/Rome: for the night, and for clock changes"
              + " (default: times as written).")
  private @Nullable String zone;

  public CgmOptions options() {
    if (subject != null && !Words.isName(subject)) {
      throw new BadInputException("--subject", "expected a short name, on one line");
    }
    try {
      return new CgmOptions(
          timeColumn,
          dateColumn,
          glucoseColumn,
          subjectColumn,
          subject,
          sensorColumn,
          notation.unit(),
          notation.dateOrder(),
          zone == null ? null : ZoneId.of(zone),
          null);
    } catch (DateTimeException e) {
      throw new BadInputException(
          "--zone",
          Words.quote(String.valueOf(zone))
              + " is not a time zone; expected a name such as Europe/Rome, or an offset such as"
              + " +01:00");
    }
  }
}
