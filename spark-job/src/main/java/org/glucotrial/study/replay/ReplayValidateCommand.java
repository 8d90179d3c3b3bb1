package org.glucotrial.study.replay;

import java.io.IOException;
import java.util.List;
import org.glucotrial.command.ManifestDraft;
import org.glucotrial.command.OutputOptions;
import org.glucotrial.command.PhysiologyFlag;
import org.glucotrial.command.PopulationFlag;
import org.glucotrial.command.ResultCommand;
import org.glucotrial.person.cohort.DrawnCohort;
import org.glucotrial.setting.Clock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "validate",
    description =
        "Test the net-effect method against the simulator, for changes of each kind and size.")
final class ReplayValidateCommand extends ResultCommand {
  @Mixin private OutputOptions output;

  @Mixin private PopulationFlag population;
  @Mixin private PhysiologyFlag physiology;

  @Option(
      names = {"--subjects", "--size"},
      paramLabel = "N",
      description = "How many virtual subjects (default: ${DEFAULT-VALUE}).")
  private int subjects = ReplayValidationJob.STANDARD_COHORT.size();

  @Option(names = "--seed", paramLabel = "S", description = "The seed (default: ${DEFAULT-VALUE}).")
  private long seed = ReplayValidationJob.STANDARD_COHORT.design().seed();

  @Mixin private DayStartFlag dayStart;

  ReplayValidateCommand() {
    super(ReplayValidationReport::new);
  }

  @Override
  protected void execute() throws IOException {
    DrawnCohort cohort =
        population.draw(within("--subjects", subjects, 1, ReplayValidationJob.MAX_SUBJECTS), seed);
    ReplayValidationJob validation =
        new ReplayValidationJob(
            cohort, physiology.model(), dayStart.minuteOfDay(), ValidationCase.caseStudies());
    ManifestDraft manifest =
        new ManifestDraft(this)
            .putFlags("subjects", "seed")
            .put("population", cohort.population().label())
            .put("physiology", validation.physiology().key())
            .put("day-starts", Clock.format(dayStart.minuteOfDay()));
    output.writeTables(
        manifest,
        List.of(),
        (cluster, folder) -> validation.run(cluster, folder.claim(ValidationTables.ALL), err()));
  }
}
