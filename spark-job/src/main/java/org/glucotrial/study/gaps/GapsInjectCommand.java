package org.glucotrial.study.gaps;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.glucotrial.command.BaseCommand;
import org.glucotrial.command.CgmFlags;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Source;
import org.glucotrial.input.Words;
import org.glucotrial.realdata.cgm.CgmFile;
import org.glucotrial.report.NumberText;
import org.glucotrial.store.OutputFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "inject", description = "Put simulated gaps into your own traces.")
final class GapsInjectCommand extends BaseCommand {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A table of time and glucose, or a CGM export.")
  private String source;

  @Mixin private GapModelFlags flags;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The CSV file to write; it must not exist.")
  private String path;

  @Option(
      names = "--keep-rows",
      description = "Empty a lost reading's glucose cell, instead of leaving its row out.")
  private boolean keepRows;

  @Mixin private CgmFlags reading;

  @Override
  protected void execute() throws IOException {
    GapInjection injection =
        new GapInjection(flags.model(this), flags.rateScale(), flags.seed, keepRows);

    Location target = location(path);
    if (target.exists()) {
      // It would look like any other table, so there is no telling an earlier output from someone's
      // data.
      throw new BadInputException(
          target.name(), "the output file exists; choose another, or remove it");
    }
    Location input = location(source);
    CgmFile file = new CgmFile(input, Source.of(input).stem(), reading.options());
    if (!file.hasNext()) {
      file.summary().requireGood();
    }
    List<GapInjection.Count> counts = new ArrayList<>();
    OutputFile.check(target, false, start -> false)
        .write(out -> counts.add(injection.write(file, out)));
    file.summary().warnings().forEach(this::warn);
    out()
        .println(
            "Took "
                + NumberText.whole((double) counts.get(0).removed())
                + " of "
                + Words.count(counts.get(0).readings(), "reading")
                + " out, and wrote "
                + target.name());
  }
}
