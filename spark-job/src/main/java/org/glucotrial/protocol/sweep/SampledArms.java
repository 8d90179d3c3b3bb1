package org.glucotrial.protocol.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.numeric.stats.SobolSequence;
import org.glucotrial.protocol.arm.ArmReader;
import org.glucotrial.protocol.arm.NamedArm;
import org.glucotrial.protocol.shared.Limits;

/**
 * Makes the arms of Saltelli's design for each arm with {@code vary}. A setting has the same
 * coordinates wherever it is varied, so two arms can be compared under the same assumptions.
 */
public final class SampledArms {
  public static final String VARY = "vary";
  public static final String SAMPLES = "samples";

  private static final int STANDARD_SAMPLES = 128;
  private static final int FEWEST_SAMPLES = 4;
  private static final int MOST_SETTINGS = 100;
  private static final double MOST_CORRELATION = 0.5;

  private record Family(
      int centre, Sweep.Point point, List<Variation.Range> ranges, List<List<Integer>> arms) {}

  private final long seed;
  private final ArmReader reader;
  private final List<NamedArm> arms;
  private final List<Family> families = new ArrayList<>();

  /** Every varied key, in the order in which the protocol first has it. */
  private final List<String> keys = new ArrayList<>();

  private int samples;

  private SampledArms(long seed, ArmReader reader, List<NamedArm> arms) {
    this.seed = seed;
    this.reader = reader;
    this.arms = arms;
  }

  /**
   * Reads a main arm. A bad range is refused by its end as written, and not by some value within
   * it.
   */
  public static NamedArm readMain(Sweep.Point point, ArmReader reader) {
    for (String end : point.varied().isEmpty() ? List.<String>of() : List.of("from", "to")) {
      point.at(end, key -> range(point, key).end(end)).readWith(reader);
    }
    return point.readWith(reader);
  }

  /** Appends the sampled arms to those that were read from these points. */
  public static List<Variation> append(
      List<NamedArm> arms,
      List<Sweep.Point> points,
      ArmReader reader,
      long seed,
      Consumer<String> warnings) {
    SampledArms sampled = new SampledArms(seed, reader, arms);
    long count = arms.size();
    for (int arm = 0; arm < points.size(); arm++) {
      Sweep.Point point = points.get(arm);
      if (!point.varied().isEmpty()) {
        Node given = sampled.addFamily(arm, point);
        count += (long) sampled.samples * (point.varied().size() + 2);
        Limits.require(
            given,
            (double) count,
            Limits.ARMS,
            "or more arms, since each sample takes one for each varied setting, and two more");
      }
    }
    if (sampled.movesSettingsTogether()) {
      warnings.accept(
          Words.count(sampled.samples, "sample")
              + " are too few to tell "
              + Words.count(sampled.keys.size(), "varied setting")
              + " apart, so one may show another's effect; double the samples");
    }
    // Neighbours in a batch then share most of their settings, and so their draws.
    for (int sample = 0; sample < sampled.samples; sample++) {
      for (Family family : sampled.families) {
        sampled.addSample(family, sample);
      }
    }
    return sampled.families.stream()
        .map(family -> new Variation(family.centre(), family.ranges(), family.arms()))
        .toList();
  }

  /** The first few points of two Sobol' coordinates may rise and fall as one. */
  private boolean movesSettingsTogether() {
    List<double[]> columns =
        IntStream.range(0, 2 * keys.size())
            .mapToObj(i -> SobolSequence.coordinate(seed, i, samples))
            .toList();
    return IntStream.range(0, columns.size())
        .anyMatch(
            i ->
                IntStream.range(0, i)
                    .anyMatch(
                        j ->
                            Math.abs(
                                    new PearsonsCorrelation()
                                        .correlation(columns.get(i), columns.get(j)))
                                > MOST_CORRELATION));
  }

  /** Returns the node of its number of samples. */
  private Node addFamily(int centre, Sweep.Point point) {
    Node given = point.settings().get(SAMPLES, String.valueOf(STANDARD_SAMPLES));
    int own = given.asWhole(FEWEST_SAMPLES, Limits.ARMS);
    if (samples != 0 && own != samples) {
      throw given.error(
          "every arm with vary needs the same samples, but "
              + point.settings().key()
              + " has "
              + own
              + " and an earlier arm "
              + samples);
    }
    samples = own;

    List<Variation.Range> ranges = new ArrayList<>();
    point
        .varied()
        .forEach(
            (key, range) -> {
              if (!keys.contains(key)) {
                keys.add(key);
                Limits.require(range.given(), keys.size(), MOST_SETTINGS, "varied settings");
              }
              int dimension = 2 * keys.indexOf(key);
              ranges.add(
                  new Variation.Range(
                      key,
                      range.from(),
                      range.to(),
                      values(range, dimension),
                      values(range, dimension + 1)));
            });
    families.add(new Family(centre, point, ranges, new ArrayList<>()));
    return given;
  }

  private static VariedRange range(Sweep.Point point, String key) {
    return Objects.requireNonNull(point.varied().get(key));
  }

  private List<Double> values(VariedRange range, int dimension) {
    return DoubleStream.of(SobolSequence.coordinate(seed, dimension, samples))
        .map(range::value)
        .boxed()
        .toList();
  }

  private void addSample(Family family, int sample) {
    List<Integer> own = new ArrayList<>();
    own.add(addArm(family, sample, "a", key -> false));
    own.add(addArm(family, sample, "b", key -> true));
    for (Variation.Range range : family.ranges()) {
      own.add(addArm(family, sample, "a" + (keys.indexOf(range.key()) + 1), range.key()::equals));
    }
    family.arms().add(own);
  }

  private int addArm(Family family, int sample, String role, Predicate<String> fromB) {
    Map<String, Double> values = new HashMap<>();
    family
        .ranges()
        .forEach(
            range ->
                values.put(
                    range.key(),
                    (fromB.test(range.key()) ? range.atB() : range.atA()).get(sample)));
    Sweep.Point point = family.point();
    arms.add(
        point
            .at(
                (sample + 1) + role,
                key -> range(point, key).node(Objects.requireNonNull(values.get(key))))
            .readWith(reader));
    return arms.size() - 1;
  }
}
