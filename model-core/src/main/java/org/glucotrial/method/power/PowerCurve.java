package org.glucotrial.method.power;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.glucotrial.numeric.random.Purpose;
import org.glucotrial.numeric.random.StreamKey;

/**
 * How often virtual trials of one design succeed, by their size: the number of controls, or of
 * people in a crossover. Curves from other trials of the same question can be added up, in any
 * order.
 */
public final class PowerCurve implements Serializable {
  private static final long serialVersionUID = 1;

  public static final int SMALLEST = 3;
  public static final int LARGEST = 20_000;

  /** How far a curve goes when no size can reach the power. */
  private static final int LARGEST_IF_FLAT = 1_000;

  private static final int PILOT_SIZE = 200_000;
  private static final double STEP = 1.06;

  private final TrialDesign design;
  private final PowerQuestion question;
  private final double simulatedDifference;
  private final double trueDifference;
  private final double unitError;
  private final int[] sizes;
  private final int[] successes;
  private final int[] falsePositives;
  private int trials;

  /** With no trials yet. One large pilot trial says which sizes are worth trying. */
  public PowerCurve(Periods periods, TrialDesign design, PowerQuestion question) {
    this.design = design;
    this.question = question;
    simulatedDifference = periods.differences().mean();
    trueDifference =
        Double.isNaN(question.difference()) ? simulatedDifference : question.difference();
    unitError = trial(periods, -1).growTo(PILOT_SIZE).standardError() * Math.sqrt(PILOT_SIZE);
    double expected = approximateSize();
    double largest =
        Double.isFinite(expected) ? Math.min(LARGEST, 2.5 * expected + 20) : LARGEST_IF_FLAT;
    sizes =
        IntStream.iterate(
                SMALLEST,
                size -> size < largest * STEP + 1,
                size -> Math.max(size + 1, (int) (size * STEP)))
            .map(size -> Math.min(size, LARGEST))
            .distinct()
            .toArray();
    successes = new int[sizes.length];
    falsePositives = new int[sizes.length];
  }

  /** Adds the virtual trials with these numbers. Each has a random stream of its own. */
  public PowerCurve addTrials(Periods periods, int firstTrial, int endTrial) {
    CriticalValues critical = new CriticalValues(question.alpha() / 2);
    trials += endTrial - firstTrial;
    for (int number = firstTrial; number < endTrial; number++) {
      VirtualTrial trial = trial(periods, number);
      for (int i = 0; i < sizes.length; i++) {
        // Moving every treated outcome by a constant moves the estimate, and not its error.
        VirtualTrial.Estimate estimate = trial.growTo(sizes[i]);
        double noise = estimate.difference() - simulatedDifference;
        double needed =
            estimate.standardError() > 0
                ? critical.at(estimate.degreesOfFreedom()) * estimate.standardError()
                : Double.NaN;
        successes[i] += question.distance(trueDifference + noise) > needed ? 1 : 0;
        falsePositives[i] += question.distance(question.nullDifference() + noise) > needed ? 1 : 0;
      }
    }
    return this;
  }

  private VirtualTrial trial(Periods periods, int number) {
    return new VirtualTrial(
        periods,
        design,
        question.ratio(),
        StreamKey.of(question.seed(), design.name()).stream(Purpose.RESAMPLING, number));
  }

  public PowerCurve addAll(PowerCurve other) {
    Arrays.setAll(successes, i -> successes[i] + other.successes[i]);
    Arrays.setAll(falsePositives, i -> falsePositives[i] + other.falsePositives[i]);
    trials += other.trials;
    return this;
  }

  public TrialDesign design() {
    return design;
  }

  public double trueDifference() {
    return trueDifference;
  }

  public List<Integer> sizes() {
    return IntStream.of(sizes).boxed().toList();
  }

  public int treated(int size) {
    return VirtualTrial.treated(design, question.ratio(), size);
  }

  public int controls(int size) {
    return VirtualTrial.controls(design, size);
  }

  public double power(int size) {
    return share(successes, size);
  }

  /** How often the test succeeds when the null hypothesis is true. */
  public double falsePositiveRate(int size) {
    return share(falsePositives, size);
  }

  /** Linear between the sizes that were tried. */
  private double share(int[] counts, int size) {
    int found = Arrays.binarySearch(sizes, size);
    if (found >= 0) {
      return (double) counts[found] / trials;
    }
    int above = -found - 1;
    double along = (double) (size - sizes[above - 1]) / (sizes[above] - sizes[above - 1]);
    return (counts[above - 1] + along * (counts[above] - counts[above - 1])) / trials;
  }

  /**
   * The least from which on the power is reached; empty if the largest that was tried misses it.
   */
  public OptionalInt neededSize() {
    int largest = sizes[sizes.length - 1];
    return IntStream.iterate(
            largest, size -> size >= SMALLEST && power(size) >= question.power(), size -> size - 1)
        .min();
  }

  /** By the normal formula; infinite if the truth is on the null's side. */
  public double approximateSize() {
    return question.approximateSize(unitError, trueDifference);
  }
}
