package org.glucotrial.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.glucotrial.accuracy.ClinicStudy;
import org.glucotrial.cohort.CohortDesign;
import org.glucotrial.cohort.DrawnCohort;
import org.glucotrial.cohort.Population;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Node;
import org.glucotrial.input.Words;
import org.glucotrial.protocol.SensorFile;
import org.glucotrial.sensor.SensorModel;
import org.glucotrial.setting.Settings;
import picocli.CommandLine.Option;

/** Who takes part in a simulated accuracy study, and what they wear. */
final class ClinicFlags {
  private static final int MAX_SUBJECTS = 1000;

  /** Reads a device's file. */
  interface ModelReader<T> {
    T read(Location file, Consumer<String> warnings) throws IOException;
  }

  @Option(
      names = "--sensor",
      paramLabel = "M",
      description = "dexcom-g6 (default), dexcom-g5, ideal, or a sensor's file.")
  private String sensor = "dexcom-g6";

  @Option(
      names = "--population",
      paramLabel = "P",
      description = "adult (default), adolescent or child.")
  private String population = "adult";

  @Option(
      names = "--subjects",
      paramLabel = "N",
      description = "How many, with a sensor each (default: 100).")
  private int subjects = 100;

  @Option(names = "--seed", paramLabel = "S", description = "The seed (default: 1).")
  private long seed = 1;

  ClinicStudy study(BaseCommand command) throws IOException {
    return new ClinicStudy(
        new DrawnCohort(
            Node.scalar("--population", "the population", population).asChoice(Population.class),
            BaseCommand.within("--subjects", subjects, 1, MAX_SUBJECTS),
            CohortDesign.standard(seed)),
        model(
            command, "--sensor", sensor, SensorModel.builtIn(Settings.STANDARD), SensorFile::read),
        seed);
  }

  /** The sensor's file, if it is not built in. */
  List<Location> files(BaseCommand command) {
    return SensorModel.builtIn(Settings.STANDARD).containsKey(sensor)
        ? List.of()
        : List.of(command.location(sensor));
  }

  Map<String, Object> asked() {
    return Map.of("sensor", sensor, "population", population, "subjects", subjects, "seed", seed);
  }

  static <T> T model(
      BaseCommand command, String flag, String name, Map<String, T> builtIn, ModelReader<T> reader)
      throws IOException {
    T model = builtIn.get(name);
    if (model == null && !command.location(name).exists()) {
      throw new BadInputException(
          flag
              + " is "
              + Words.quote(name)
              + "; expected "
              + String.join(", ", new TreeSet<>(builtIn.keySet()))
              + ", or a model's file");
    }
    return model != null ? model : reader.read(command.location(name), command::warn);
  }
}
