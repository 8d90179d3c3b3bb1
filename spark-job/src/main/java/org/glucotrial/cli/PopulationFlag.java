package org.glucotrial.cli;

import org.glucotrial.cohort.CohortDesign;
import org.glucotrial.cohort.DrawnCohort;
import org.glucotrial.cohort.Population;
import org.glucotrial.input.Node;
import picocli.CommandLine.Option;

/** Whom a cohort is drawn from. */
final class PopulationFlag {
  @Option(
      names = "--population",
      paramLabel = "P",
      description = "adult (default), adolescent or child.")
  String name = "adult";

  DrawnCohort draw(int size, long seed) {
    return new DrawnCohort(
        Node.scalar("--population", "the population", name).asChoice(Population.class),
        size,
        CohortDesign.standard(seed));
  }
}
