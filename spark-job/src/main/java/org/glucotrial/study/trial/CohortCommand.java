package org.glucotrial.study.trial;

import java.io.IOException;
import org.glucotrial.command.BaseCommand;
import org.glucotrial.command.PopulationFlag;
import org.glucotrial.input.Location;
import org.glucotrial.input.Words;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.protocol.cohort.CohortFile;
import org.glucotrial.protocol.shared.Limits;
import org.glucotrial.store.OutputFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "cohort",
    description = "Write a drawn cohort as CSV, to inspect, edit and read back.")
public final class CohortCommand extends BaseCommand {
  @Mixin private PopulationFlag population;

  @Option(
      names = {"--size", "--subjects"},
      paramLabel = "N",
      description = "How many subjects (default: 100).")
  private int size = 100;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed (default: 1). A protocol with this seed draws the same subjects.")
  private long seed = 1;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The file to write; it must not exist.")
  private String path;

  @Option(names = "--overwrite", description = "Replace an earlier cohort file of that name.")
  private boolean overwrite;

  @Override
  protected void execute() throws IOException {
    Cohort cohort = population.draw(within("--size", size, 1, Limits.SUBJECT_REPETITIONS), seed);
    Location file = location(path);
    OutputFile.check(file, overwrite, header -> header.startsWith("subject,population,"))
        .write(
            out -> CohortFile.write(cohort, PhysiologyModel.laterBodies(PhysiologyModel.ALL), out));
    if (size > Limits.LISTED_SUBJECTS) {
      warn(
          "a protocol reads at most "
              + Words.count(Limits.LISTED_SUBJECTS, "subject")
              + " from a file; it can draw more by itself");
    }
    out().println("Wrote " + Words.count(size, "subject") + " to " + file.name());
  }
}
