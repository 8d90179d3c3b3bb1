package org.glucotrial.study.lifestyle;

import org.glucotrial.command.BaseCommand;
import org.glucotrial.input.NeedsSparkSubmitException;
import org.glucotrial.method.lifestylefit.SimulatedPeople;
import org.glucotrial.setting.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description =
        "Print free-living people's figures beside those of the real people to whom they were"
            + " fitted.")
final class LifestyleCheckCommand extends BaseCommand {
  @Mixin private PeopleFlags people;
  @Mixin private SubjectFlags subjects;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed (default: 1, which the fit did not use).")
  private long seed = 1;

  @Override
  protected void execute() {
    Settings given = subjects.given();
    // The JVM that spark-submit starts has the SIMD kernel.
    NeedsSparkSubmitException.throwIfPlainJvm();
    people.compare(
        subjects.physiology(),
        new SimulatedPeople(
            subjects.physiology(), subjects.draw(people.real().population(), seed), seed, given),
        out());
  }
}
