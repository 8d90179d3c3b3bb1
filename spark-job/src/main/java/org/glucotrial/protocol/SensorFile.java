package org.glucotrial.protocol;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.glucotrial.input.Location;
import org.glucotrial.input.Node;
import org.glucotrial.random.CorrelatedNormals;
import org.glucotrial.random.Purpose;
import org.glucotrial.random.RandomStream;
import org.glucotrial.random.StreamKey;
import org.glucotrial.sensor.FactorySensor;
import org.glucotrial.sensor.Quartiles;
import org.glucotrial.sensor.SensorModel;
import org.glucotrial.setting.Clock;

/** A factory-calibrated sensor model's file. */
public final class SensorFile {
  private SensorFile() {}

  public static SensorModel read(Location file, Consumer<String> warnings) throws IOException {
    Node root =
        ModelFile.open(
            file,
            "sensor",
            warnings,
            "life-days",
            "warm-up-min",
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
    SensorModel model =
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
    return model;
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
            ? org.apache.commons.math3.linear.MatrixUtils.createRealIdentityMatrix(size).getData()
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
