package org.glucotrial.person.physiology.uva;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.glucotrial.numeric.random.CorrelatedNormals;
import org.glucotrial.numeric.random.RandomStream;
import org.glucotrial.person.physiology.ImpossibleSubjectException;
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.person.physiology.Population;

/** An age group's parameters as a multivariate normal, on the log scale (logit for b and d). */
final class UvaPopulation {
  private static final double MAX_DEVIATIONS = 3;
  private static final double MIN_TISSUE_GLUCOSE_MG_PER_KG = 30;
  private static final double MAX_KABS_PER_MIN = 1.5;
  private static final double MIN_CARB_RATIO_G_PER_U = 3;
  private static final double MAX_ADULT_CARB_RATIO_G_PER_U = 30;
  private static final double MAX_YOUNG_CARB_RATIO_G_PER_U = 80;
  private static final int FIRST_CORRELATION_COLUMN = 5;

  private static final List<UvaParameter> PARAMETERS = UvaParameter.primary();
  private static final List<UvaPopulation> BY_POPULATION = load();

  private final double[] means = new double[PARAMETERS.size()];
  private final double[] deviations = new double[PARAMETERS.size()];
  private final boolean[] logit = new boolean[PARAMETERS.size()];
  private final CorrelatedNormals normals;

  private UvaPopulation(List<String[]> rows) {
    double[][] correlation = new double[PARAMETERS.size()][];
    for (int i = 0; i < PARAMETERS.size(); i++) {
      String[] row = rows.get(i);
      if (!row[1].equals(PARAMETERS.get(i).symbol())) {
        throw new IllegalStateException(
            "populations.csv has " + row[1] + " in the place of " + PARAMETERS.get(i).symbol());
      }
      logit[i] = row[2].equals("logit");
      means[i] = Double.parseDouble(row[3]);
      deviations[i] = Double.parseDouble(row[4]);
      correlation[i] =
          Arrays.stream(row)
              .skip(FIRST_CORRELATION_COLUMN)
              .mapToDouble(Double::parseDouble)
              .toArray();
    }
    normals = new CorrelatedNormals(correlation);
  }

  static UvaPopulation of(Population population) {
    return BY_POPULATION.get(population.ordinal());
  }

  static boolean admits(Population population, double carbRatioGPerU) {
    double most =
        population == Population.ADULT
            ? MAX_ADULT_CARB_RATIO_G_PER_U
            : MAX_YOUNG_CARB_RATIO_G_PER_U;
    return carbRatioGPerU >= MIN_CARB_RATIO_G_PER_U && carbRatioGPerU <= most;
  }

  /** One draw, or nothing if it is implausible. */
  Optional<Physiology> draw(RandomStream random) {
    double[] scores = normals.draw(random);
    Map<UvaParameter, Double> drawn = new EnumMap<>(UvaParameter.class);
    for (int i = 0; i < scores.length; i++) {
      if (Math.abs(scores[i]) > MAX_DEVIATIONS) {
        return Optional.empty();
      }
      double value = StrictMath.exp(means[i] + deviations[i] * scores[i]);
      drawn.put(PARAMETERS.get(i), logit[i] ? value / (1 + value) : value);
    }
    try {
      return Optional.<Physiology>of(UvaPhysiology.of(drawn))
          .filter(
              p ->
                  p.get(UvaParameter.GTB) >= MIN_TISSUE_GLUCOSE_MG_PER_KG
                      && p.get(UvaParameter.KABS) <= MAX_KABS_PER_MIN);
    } catch (ImpossibleSubjectException e) {
      return Optional.empty();
    }
  }

  // Our own resource, of bare words and numbers: splitting at commas reads it.
  private static List<UvaPopulation> load() {
    try (InputStream resource =
        Objects.requireNonNull(UvaPopulation.class.getResourceAsStream("populations.csv"))) {
      List<String[]> rows =
          new String(resource.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .map(line -> line.split(",", -1))
              .toList();
      return Stream.of(Population.values())
          .map(
              population ->
                  new UvaPopulation(
                      rows.stream().filter(row -> row[0].equals(population.label())).toList()))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
