package org.glucotrial.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.glucotrial.cgm.DateOrder;
import org.glucotrial.devicestudy.StudyFormat;
import org.glucotrial.input.GlucoseUnit;
import org.glucotrial.input.Location;
import org.glucotrial.input.Node;
import org.glucotrial.store.Provenance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a device study's files, where they do not tell by themselves. */
final class StudyFlags {
  @Option(
      names = "--device-column",
      paramLabel = "NAME",
      description = "The column of the device's readings.")
  private @Nullable String deviceColumn;

  @Option(
      names = "--reference-column",
      paramLabel = "NAME",
      description = "The column of references.")
  private @Nullable String referenceColumn;

  @Option(names = "--unit", paramLabel = "UNIT", description = "mg/dL or mmol/L.")
  private @Nullable String unit;

  @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd.")
  private @Nullable String dateOrder;

  StudyFormat format() {
    return new StudyFormat(
        deviceColumn,
        referenceColumn,
        unit == null ? null : GlucoseUnit.named("--unit", unit),
        dateOrder == null
            ? null
            : Node.scalar("--date-order", "the order", dateOrder).asChoice(DateOrder.class));
  }

  /** What the manifest records: these flags where given, a command's own, and the files. */
  Provenance provenance(
      String command, Map<String, Object> own, List<Location> files, List<String> warnings)
      throws IOException {
    Map<String, Object> options = new TreeMap<>(own);
    options.compute("device-column", (key, absent) -> deviceColumn);
    options.compute("reference-column", (key, absent) -> referenceColumn);
    options.compute("unit", (key, absent) -> unit);
    options.compute("date-order", (key, absent) -> dateOrder);
    List<Provenance.Input> inputs = new ArrayList<>();
    for (Location file : files) {
      inputs.add(Provenance.Input.of(file.name(), file));
    }
    return new Provenance(command, options, inputs, warnings);
  }
}
