package org.glucotrial.study.accuracy;

import java.io.IOException;
import java.util.List;
import org.glucotrial.command.ManifestDraft;
import org.glucotrial.command.OutputOptions;
import org.glucotrial.command.ResultCommand;
import org.glucotrial.command.StudyFlags;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "accuracy",
    description =
        "Assess a sensor or meter against references: MARD, agreement rates and error grids. Or"
            + " simulate or plan such a study.",
    subcommands = {AccuracyDesignCommand.class, AccuracySimulateCommand.class})
public final class AccuracyCommand extends ResultCommand {
  // FILE and --out are optional to the parser, or it would ask the subcommands for them too.
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "FILE",
      description = "A table of pairs; or of readings, with --reference.")
  private @Nullable String source;

  @ArgGroup(exclusive = false)
  private @Nullable OutputOptions output;

  @Option(
      names = "--reference",
      paramLabel = "FILE",
      description = "A table of references, to be paired with the readings by time.")
  private @Nullable String reference;

  @Mixin private ReferenceErrorFlag referenceError;
  @Mixin private StudyFlags flags;
  @Mixin private PairFlags pairing;

  AccuracyCommand() {
    super(AccuracyReport::new);
  }

  @Override
  protected void execute() throws IOException {
    if (source == null || output == null) {
      throw new BadInputException(
          "expected accuracy FILE --out DIR, accuracy design or accuracy simulate (see accuracy"
              + " --help)");
    }
    double referenceErrorPct = referenceError.pct();
    List<Location> files = locations(source, reference);
    ManifestDraft manifest = new ManifestDraft(this).put("reference-error-pct", referenceErrorPct);
    PairedData data =
        PairedData.read(
            files.get(0),
            reference == null ? null : files.get(1),
            pairing.addedTo(flags.options()),
            pairing.limits(),
            manifest::warn);
    data.cautions().forEach(manifest::warn);
    pairing.addTo(manifest);
    flags.addTo(manifest.put("unit", "auto").put("date-order", "auto"));
    output.writeTablesWithoutSpark(
        manifest,
        files,
        folder -> AccuracyTables.write(data, referenceErrorPct, folder.claim(AccuracyTables.ALL)));
  }
}
