package org.glucotrial.study.replay;

import java.util.Map;
import java.util.TreeMap;
import org.glucotrial.command.BaseCommand;
import org.glucotrial.input.table.Header;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.method.neteffect.DayCutter;
import org.glucotrial.method.recording.TherapyLog;
import org.glucotrial.realdata.cgm.TherapyOptions;
import org.glucotrial.setting.Clock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read the insulin and fingersticks of real files, where they do not tell by themselves. */
final class TherapyFlags {
  @Option(
      names = "--bolus-column",
      paramLabel = "NAME",
      description = "The column of boluses, or none (default: found by its name).")
  private @Nullable String bolusColumn;

  @Option(
      names = "--bolus-unit",
      paramLabel = "UNIT",
      description =
          "U, or U/min for a rate that lasts for its row (default: by the column's name, else U).")
  private @Nullable String bolusUnit;

  @Option(
      names = "--basal-column",
      paramLabel = "NAME",
      description = "The column of basal insulin (default: found by its name).")
  private @Nullable String basalColumn;

  @Option(
      names = "--basal-unit",
      paramLabel = "UNIT",
      description =
          "U/h, mU/h, U/min, or U for the amount of each row (default: by the column's name, else"
              + " U/h).")
  private @Nullable String basalUnit;

  @Option(
      names = "--basal-holds-min",
      paramLabel = "N",
      description =
          "How long a logged rate holds (default: 60 in a log of every reading, else 1440).")
  private @Nullable Integer basalHoldsMin;

  @Option(
      names = "--basal-u-per-h",
      paramLabel = "X",
      description = "A constant basal rate, in place of any in the files.")
  private @Nullable String basalRate;

  @Option(
      names = "--fingerstick-column",
      paramLabel = "NAME",
      description = "The column of fingersticks, or none (default: found by its name).")
  private @Nullable String fingerstickColumn;

  @Option(
      names = "--max-gap-min",
      paramLabel = "N",
      description = "Skip a day with a longer gap in its readings (default: 60).")
  private int maxGapMin = 60;

  TherapyOptions options() {
    return new TherapyOptions(
        bolusColumn,
        basalRate == null ? basalColumn : Header.NO_COLUMN,
        fingerstickColumn,
        basalUnit == null
            ? null
            : Node.scalar("--basal-unit", "the unit", basalUnit)
                .asChoice(TherapyOptions.BasalUnit.bySymbol()),
        bolusUnit == null
            ? null
            : Node.scalar("--bolus-unit", "the unit", bolusUnit)
                .asChoice(new TreeMap<>(Map.of("U", false, "U/min", true))));
  }

  DayCutter.Rules rules(int dayStartsMinute) {
    return new DayCutter.Rules(
        dayStartsMinute,
        BaseCommand.within("--max-gap-min", maxGapMin, 0, Clock.MINUTES_PER_DAY),
        basalRate == null
            ? null
            : Node.scalar("--basal-u-per-h", "the rate", basalRate)
                .asNumber(0, TherapyLog.MAX_BASAL_U_PER_H),
        basalHoldsMin == null
            ? null
            : BaseCommand.within(
                "--basal-holds-min", basalHoldsMin, 5, 366 * Clock.MINUTES_PER_DAY));
  }
}
