package org.glucotrial.protocol.modelfile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.glucotrial.device.gap.GapModel;
import org.glucotrial.device.meter.ErrorDistribution;
import org.glucotrial.device.meter.MeterModel;
import org.glucotrial.device.sensor.CalibratedSensor;
import org.glucotrial.device.sensor.FactorySensor;
import org.glucotrial.device.sensor.Quartiles;
import org.glucotrial.input.Location;
import org.glucotrial.input.Texts;
import org.glucotrial.input.yaml.Yaml;
import org.glucotrial.method.devicefit.SensorPopulation;
import org.glucotrial.numeric.random.CorrelatedNormals;
import org.glucotrial.protocol.shared.ProtocolFiles;

/** What holds for any sensor, meter or gap model's file. */
class ModelFileTest {
  /** A model that has been written, and how to read it. */
  private record Written(Object model, ProtocolFiles.Reader<Object> reader) {}

  @Property(seed = "1", tries = 60, shrinking = ShrinkingMode.OFF)
  void aWrittenModelReadsBackHoweverItIsSaved(@ForAll long seed) throws IOException {
    try (Texts texts = new Texts(seed)) {
      Written written = anyModel(texts);
      assertThat(written.reader().read(texts.location()))
          .usingRecursiveComparison()
          .isEqualTo(written.model());
      Location restyled =
          texts.save(texts.yaml(Yaml.read(texts.location(), "", warning -> {}).plain(), Set.of()));
      assertThat(written.reader().read(restyled))
          .usingRecursiveComparison()
          .isEqualTo(written.model());
    }
  }

  @Property(seed = "1", tries = 150, shrinking = ShrinkingMode.OFF)
  void aDamagedModelIsReadOrRefused(@ForAll long seed) throws IOException {
    try (Texts texts = new Texts(seed)) {
      Written written = anyModel(texts);
      Location file = texts.saveDamaged(Files.readString(Path.of(texts.location().absolute())));
      texts.assertReadOrRefused(() -> written.reader().read(file));
    }
  }

  private static Written anyModel(Texts texts) throws IOException {
    return switch (texts.random.nextInt(3)) {
      case 0 -> gaps(texts.location(), texts.random);
      case 1 -> meter(texts.location(), texts.random);
      default -> sensor(texts.location(), texts.random);
    };
  }

  private static List<Double> chances(Random random) {
    return random.doubles(1 + random.nextInt(4)).map(x -> Math.pow(x, 8)).boxed().toList();
  }

  private static Written gaps(Location file, Random random) throws IOException {
    GapModel model =
        new GapModel(
            1 + random.nextInt(6),
            4 + random.nextInt(12),
            chances(random),
            chances(random),
            chances(random),
            random.nextDouble(),
            chances(random));
    GapFile.write(file, model, "notes: #1");
    return new Written(model, saved -> GapFile.read(saved, warning -> {}));
  }

  private static Written meter(Location file, Random random) throws IOException {
    Supplier<ErrorDistribution.Tail> tail =
        () ->
            random.nextBoolean()
                ? ErrorDistribution.Tail.NONE
                : new ErrorDistribution.Tail(
                    random.nextDouble(-30, 30),
                    random.nextDouble(0.01, 1),
                    random.nextDouble(0.001, 0.1));
    Supplier<ErrorDistribution> error =
        () ->
            new ErrorDistribution(
                random.nextGaussian(),
                random.nextDouble(10),
                random.nextGaussian(),
                tail.get(),
                tail.get());
    MeterModel model = new MeterModel(random.nextDouble(50, 150), error.get(), error.get());
    MeterFile.write(file, model, "");
    return new Written(model, saved -> MeterFile.read(saved, warning -> {}));
  }

  private static Written sensor(Location file, Random random) throws IOException {
    int size = FactorySensor.PARAMETERS.size();
    double[][] correlation = new double[size][size];
    double neighbours = random.nextDouble(-0.9, 0.9);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        correlation[i][j] = Math.pow(neighbours, Math.abs(i - j));
      }
    }
    SensorPopulation population =
        new SensorPopulation(
            new Quartiles(
                random.nextDouble(1, 4), random.nextDouble(4, 6), random.nextDouble(6, 9)),
            List.of(
                random.nextDouble(0.9, 1.1), 0.001, -1e-5, random.nextGaussian(), 1.2, -0.4, 3.0),
            random.doubles(size, 0, 0.001).boxed().toList(),
            Stream.of(correlation).map(row -> DoubleStream.of(row).boxed().toList()).toList(),
            random.nextDouble(20, 30));
    FactorySensor model =
        new FactorySensor(
            1 + random.nextInt(15),
            5 * random.nextInt(25),
            population.lagMin(),
            population.means(),
            population.deviations(),
            new CorrelatedNormals(correlation),
            population.maxNoiseSdMgDl());
    int calibrations = random.nextInt(3);
    SensorFile.write(file, population, model.lifeDays(), model.warmUpMin(), calibrations, "");
    return new Written(
        calibrations == 0 ? model : new CalibratedSensor(model, calibrations),
        saved -> SensorFile.read(saved, warning -> {}));
  }
}
