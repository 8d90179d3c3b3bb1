package org.glucotrial.study.accuracy;

import java.io.IOException;
import java.util.List;
import org.glucotrial.command.BaseCommand;
import org.glucotrial.command.ModelFlag;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Words;
import org.glucotrial.protocol.modelfile.MeterFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    description = "Simulate a clinic study, as CSV files to assess or to fit.")
final class AccuracySimulateCommand extends BaseCommand {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write; it must not exist.")
  private String path;

  @Mixin private ClinicFlags clinic;

  @Option(
      names = "--meter",
      paramLabel = "M",
      description = "contour-next (default), one-touch-ultra-2, ideal, or a meter's file.")
  private String meter = "contour-next";

  @Mixin private ReferenceErrorFlag referenceError;

  @Option(
      names = "--twins",
      description = "Everyone wears a second sensor, to compare the two (PARD).")
  private boolean twins;

  @Override
  protected void execute() throws IOException {
    ClinicFiles files =
        new ClinicFiles(
            clinic.study(this),
            ModelFlag.of("--meter", MeterFile.BUILT_IN, MeterFile::read).model(this, meter),
            referenceError.pct(),
            twins);
    Location folder = location(path);
    if (folder.exists()) {
      // These files look like a real study's, so none is ever replaced.
      throw new BadInputException(
          folder.name(), "the output folder exists; choose another, or remove it");
    }
    files.write(folder);
    String names = Words.all(List.of(ClinicFiles.DEVICE, ClinicFiles.REFERENCE, ClinicFiles.METER));
    String subjects = Words.count(files.study().cohort().size(), "subject");
    out().println("Wrote " + names + " for " + subjects + " to " + folder.name());
  }
}
