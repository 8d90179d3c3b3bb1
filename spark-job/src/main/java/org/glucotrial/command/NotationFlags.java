package org.glucotrial.command;

import org.glucotrial.input.table.GlucoseUnit;
import org.glucotrial.input.time.DateOrder;
import org.glucotrial.input.yaml.Node;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a table writes glucose and dates, where it does not tell by itself. */
final class NotationFlags {
  @Option(
      names = "--unit",
      paramLabel = "UNIT",
      description = "Of glucose: mg/dL or mmol/L (default: found from the file).")
  private @Nullable String unit;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "dmy, mdy or ymd (default: found from the file).")
  private @Nullable String dateOrder;

  @Nullable GlucoseUnit unit() {
    return unit == null ? null : GlucoseUnit.named("--unit", unit);
  }

  @Nullable DateOrder dateOrder() {
    return dateOrder == null
        ? null
        : Node.scalar("--date-order", "the order", dateOrder).asChoice(DateOrder.class);
  }
}
