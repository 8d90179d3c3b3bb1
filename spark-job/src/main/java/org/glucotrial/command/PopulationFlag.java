package org.glucotrial.command;

import org.glucotrial.input.yaml.Node;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.DrawnCohort;
import org.glucotrial.person.physiology.Population;
import picocli.CommandLine.Option;

/** Whom a cohort is drawn from. */
public final class PopulationFlag {
  @Option(
      names = "--population",
      paramLabel = "P",
      description = "adult (default), adolescent or child.")
  private String name = "adult";

  public DrawnCohort draw(int size, long seed) {
    return new DrawnCohort(
        Node.scalar("--population", "the population", name).asChoice(Population.class),
        size,
        CohortDesign.standard(seed));
  }
}
