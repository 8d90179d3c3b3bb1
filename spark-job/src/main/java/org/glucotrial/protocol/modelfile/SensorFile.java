package org.glucotrial.protocol.modelfile;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.glucotrial.device.sensor.AdjustedSensor;
import org.glucotrial.device.sensor.CalibratedSensor;
import org.glucotrial.device.sensor.FactorySensor;
import org.glucotrial.device.sensor.Quartiles;
import org.glucotrial.device.sensor.SensorModel;
import org.glucotrial.device.sensor.SensorSetting;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.method.devicefit.SensorPopulation;
import org.glucotrial.numeric.random.CorrelatedNormals;
import org.glucotrial.numeric.random.Purpose;
import org.glucotrial.numeric.random.RandomStream;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.setting.Clock;
import org.glucotrial.setting.Setting;
import org.glucotrial.setting.Settings;

/** A sensor model's file. */
public final class SensorFile {
  private SensorFile() {}

  public static SensorModel read(Location file, Consumer<String> warnings) throws IOException {
    Node root =
        ModelFile.open(
            file,
            "sensor",
            warnings,
            "life-days",
            "period-min",
            "mard-pct",
            "warm-up-min",
            "calibrations-per-day",
            "lag-min",
            "parameters",
            "correlation",
            "max-noise-sd-mgdl");
    Node warmUp = root.get("warm-up-min", "0");
    int warmUpMin = warmUp.asWhole(0, Clock.MINUTES_PER_DAY / 2);
    if (warmUpMin % SensorModel.PERIOD_MIN != 0) {
      throw warmUp.expected("a multiple of " + SensorModel.PERIOD_MIN);
    }
    Node given = root.get("parameters").allowing(FactorySensor.PARAMETERS);
    List<Node> parameters =
        FactorySensor.PARAMETERS.stream()
            .map(name -> given.get(name).allowing(List.of("mean", "sd")))
            .toList();
    FactorySensor model =
        new FactorySensor(
            root.get("life-days").asWhole(1, 365),
            warmUpMin,
            lag(root.get("lag-min")),
            parameters.stream().map(p -> p.get("mean").asNumber(-1000, 1000)).toList(),
            parameters.stream().map(p -> p.get("sd", "0").asNumber(0, 1000)).toList(),
            correlation(root, parameters.size()),
            root.get("max-noise-sd-mgdl", "1000").asNumber(0, 1000));
    try {
      RandomStream random = StreamKey.of(0, "").stream(Purpose.SENSOR_ERROR);
      IntStream.range(0, 100).forEach(i -> model.draw(random, 0));
    } catch (IllegalArgumentException e) {
      throw given.error(String.valueOf(e.getMessage()));
    }
    int calibrations =
        root.get("calibrations-per-day", "0").asWhole(0, CalibratedSensor.MOST_PER_DAY);
    Map<Setting, Double> own = new HashMap<>();
    root.find("period-min")
        .ifPresent(node -> own.put(SensorSetting.SENSOR_PERIOD_MIN, (double) node.asWhole(1, 15)));
    root.find("mard-pct")
        .ifPresent(node -> own.put(SensorSetting.SENSOR_MARD_PCT, node.asNumber(1, 50)));
    return adjusted(
        calibrations == 0 ? model : new CalibratedSensor(model, calibrations),
        new Settings(own),
        root);
  }

  /** For the commands whose methods take a reading every five minutes. */
  public static SensorModel readFiveMinute(Location file, Consumer<String> warnings)
      throws IOException {
    SensorModel model = read(file, warnings);
    if (model.periodMin() != SensorModel.PERIOD_MIN) {
      throw new BadInputException(
          file.name(),
          "period-min is " + model.periodMin() + ", and this command needs a reading every 5 min");
    }
    return model;
  }

  public static SensorModel adjusted(SensorModel model, Settings settings, Node place) {
    try {
      return AdjustedSensor.of(model, settings);
    } catch (IllegalArgumentException e) {
      throw place.error(String.valueOf(e.getMessage()));
    }
  }

  public static void write(
      Location file,
      SensorPopulation population,
      int lifeDays,
      int warmUpMin,
      int calibrationsPerDay,
      String notes)
      throws IOException {
    Quartiles lag = population.lagMin();
    Map<String, Object> parameters = new LinkedHashMap<>();
    for (int i = 0; i < FactorySensor.PARAMETERS.size(); i++) {
      parameters.put(
          FactorySensor.PARAMETERS.get(i),
          new TreeMap<>(
              Map.of("mean", population.means().get(i), "sd", population.deviations().get(i))));
    }
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("life-days", lifeDays);
    keys.put("warm-up-min", warmUpMin);
    keys.put("calibrations-per-day", calibrationsPerDay);
    keys.put(
        "lag-min", new TreeMap<>(Map.of("q1", lag.q1(), "median", lag.median(), "q3", lag.q3())));
    keys.put("parameters", parameters);
    keys.put("correlation", population.correlation());
    keys.put("max-noise-sd-mgdl", Math.min(1000, population.maxNoiseSdMgDl()));
    ModelFile.write(file, "sensor", notes, keys);
  }

  private static Quartiles lag(Node node) {
    double median = node.allowing(List.of("q1", "median", "q3")).get("median").asNumber(0.01, 120);
    return new Quartiles(
        node.get("q1").asNumber(0.01, median), median, node.get("q3").asNumber(median, 120));
  }

  private static CorrelatedNormals correlation(Node root, int size) {
    Node node = root.find("correlation").orElse(null);
    double[][] matrix =
        node == null
            ? MatrixUtils.createRealIdentityMatrix(size).getData()
            : node.asList().stream()
                .map(
                    row ->
                        ModelFile.numbers(row, -1, 1).stream()
                            .mapToDouble(Double::doubleValue)
                            .toArray())
                .toArray(double[][]::new);
    if (matrix.length != size
        || IntStream.range(0, size).anyMatch(i -> matrix[i].length != size || matrix[i][i] != 1)) {
      throw root.get("correlation")
          .expected(size + " rows of " + size + " numbers, with 1 on the diagonal");
    }
    try {
      return new CorrelatedNormals(matrix);
    } catch (IllegalArgumentException e) {
      throw root.get("correlation").error(String.valueOf(e.getMessage()));
    }
  }
}
