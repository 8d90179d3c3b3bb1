package org.glucotrial.study.accuracy;

import java.io.IOException;
import java.util.List;
import org.glucotrial.command.BaseCommand;
import org.glucotrial.command.ModelFlag;
import org.glucotrial.command.PhysiologyFlag;
import org.glucotrial.command.PopulationFlag;
import org.glucotrial.input.Location;
import org.glucotrial.method.accuracy.ClinicStudy;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Who takes part in a simulated accuracy study, and what they wear. */
final class ClinicFlags {
  private static final int MAX_SUBJECTS = 1000;

  @Option(
      names = "--sensor",
      paramLabel = "M",
      description = "dexcom-g6 (default), dexcom-g5, ideal, or a sensor's file.")
  private String sensor = "dexcom-g6";

  @Mixin private PopulationFlag population;
  @Mixin private PhysiologyFlag physiology;

  @Option(
      names = {"--subjects", "--size"},
      paramLabel = "N",
      description = "How many subjects, with a sensor each (default: 100).")
  private int subjects = 100;

  @Option(names = "--seed", paramLabel = "S", description = "The seed (default: 1).")
  private long seed = 1;

  ClinicStudy study(BaseCommand command) throws IOException {
    return new ClinicStudy(
        population.draw(BaseCommand.within("--subjects", subjects, 1, MAX_SUBJECTS), seed),
        physiology.model(),
        ModelFlag.SENSOR.model(command, sensor),
        seed);
  }

  /** The sensor's file, if it is not built in. */
  List<Location> files(BaseCommand command) {
    return ModelFlag.SENSOR.files(command, sensor);
  }
}
