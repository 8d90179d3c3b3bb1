package org.glucotrial.cli;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.glucotrial.accuracystudy.ReadingOptions;
import org.glucotrial.accuracystudy.Role;
import org.glucotrial.cgm.DateOrder;
import org.glucotrial.input.GlucoseUnit;
import org.glucotrial.input.Node;
import org.glucotrial.input.Words;
import org.glucotrial.setting.Clock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a study's files, where they do not tell by themselves, and which pairs to keep. */
final class PairFlags {
  private static final double HIGHEST_MGDL = 2000;

  @Option(
      names = "--reference-column",
      paramLabel = "NAME",
      description = "The column of references.")
  private @Nullable String referenceColumn;

  @Option(names = "--device-column", paramLabel = "NAME", description = "The column of readings.")
  private @Nullable String deviceColumn;

  @Option(
      names = "--twin-column",
      paramLabel = "NAME",
      description = "The readings of a second sensor, or none.")
  private @Nullable String twinColumn;

  @Option(
      names = "--sensor-column",
      paramLabel = "NAME",
      description = "The column of sensors, or none.")
  private @Nullable String sensorColumn;

  @Option(
      names = "--time-column",
      paramLabel = "NAME",
      description = "The column of times, or none.")
  private @Nullable String timeColumn;

  @Option(
      names = "--day-column",
      paramLabel = "NAME",
      description = "The day of wear, from 1, or none.")
  private @Nullable String dayColumn;

  @Option(names = "--unit", paramLabel = "UNIT", description = "mg/dL or mmol/L.")
  private @Nullable String unit;

  @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd.")
  private @Nullable String dateOrder;

  @Option(
      names = "--max-offset-min",
      paramLabel = "X",
      description = "How far a reading may be from its reference (default: 5).")
  private String maxOffset = "5";

  @Option(
      names = "--min-reference-mgdl",
      paramLabel = "X",
      description = "Leave out pairs with a lower reference.")
  private String minReference = "0";

  @Option(
      names = "--max-reference-mgdl",
      paramLabel = "X",
      description = "Leave out pairs with a higher reference.")
  private String maxReference = Words.number(HIGHEST_MGDL);

  ReadingOptions options() {
    Map<Role, String> columns = new EnumMap<>(Role.class);
    // A null leaves the role out.
    columns.compute(Role.REFERENCE, (role, absent) -> referenceColumn);
    columns.compute(Role.DEVICE, (role, absent) -> deviceColumn);
    columns.compute(Role.TWIN, (role, absent) -> twinColumn);
    columns.compute(Role.SENSOR, (role, absent) -> sensorColumn);
    columns.compute(Role.TIME, (role, absent) -> timeColumn);
    columns.compute(Role.DAY, (role, absent) -> dayColumn);
    return new ReadingOptions(
        columns,
        unit == null ? null : GlucoseUnit.named("--unit", unit),
        dateOrder == null
            ? null
            : Node.scalar("--date-order", "the order", dateOrder).asChoice(DateOrder.class),
        Node.scalar("--max-offset-min", "the offset", maxOffset)
            .asNumber(0, Clock.MINUTES_PER_HOUR),
        Node.scalar("--min-reference-mgdl", "the limit", minReference).asNumber(0, HIGHEST_MGDL),
        Node.scalar("--max-reference-mgdl", "the limit", maxReference).asNumber(0, HIGHEST_MGDL));
  }

  Map<String, Object> asked() {
    ReadingOptions options = options();
    Map<String, Object> asked = new TreeMap<>();
    options.columns().forEach((role, name) -> asked.put(Words.kebab(role) + "-column", name));
    asked.put("unit", Objects.requireNonNullElse(unit, "auto"));
    asked.put("date-order", Objects.requireNonNullElse(dateOrder, "auto"));
    asked.put("max-offset-min", options.maxOffsetMin());
    asked.put("min-reference-mgdl", options.minReferenceMgDl());
    asked.put("max-reference-mgdl", options.maxReferenceMgDl());
    return asked;
  }
}
