package org.glucotrial.analysis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.glucotrial.numeric.random.Purpose;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.numeric.stats.Bootstrap;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.protocol.question.Choice;

/**
 * How one arm fares on all subjects, on each bootstrap resample of them, and with each fold of them
 * held out. Every arm sees the same resamples and folds, so arms can be assessed apart from each
 * other and still be paired.
 */
final class ArmEvidence implements Serializable {
  private static final long serialVersionUID = 1;

  static final int FOLDS = 10;

  /**
   * An arm on some of the subjects.
   *
   * @param loss the mean of the chosen metric, negated if more is better
   * @param excess how far its means are beyond the limits; 0 if it is feasible
   */
  record Standing(double loss, double excess) implements Serializable {
    boolean isFeasible() {
      return excess == 0;
    }
  }

  /** The arm's standing without a fold's subjects, and the sums of those subjects' own values. */
  record Fold(Standing others, long count, double sum, double squares) implements Serializable {}

  final int arm;
  final long subjects;
  final double mean;
  final double[] tradeOff;
  final Standing overall;
  final double pctBreakingLimit;
  final List<Fold> folds = new ArrayList<>();

  /** By resample; NaN where the arm is not feasible. */
  final double[] resampledLoss = new double[Bootstrap.RESAMPLES];

  private ArmEvidence(Choice choice, ArmValues values) {
    Distribution best = Distribution.of(values.best());
    int cohort = values.best().length;
    arm = values.arm();
    subjects = best.size();
    mean = best.mean();
    tradeOff = values.tradeOff();
    overall = standing(choice, values, weights(cohort, subject -> true));
    pctBreakingLimit =
        choice.limits().isEmpty()
            ? Double.NaN
            : 100.0
                * IntStream.range(0, cohort).filter(i -> breaksLimit(choice, values, i)).count()
                / cohort;
    for (int fold = 0; cohort > 1 && fold < Math.min(FOLDS, cohort); fold++) {
      folds.add(fold(choice, values, fold));
    }
  }

  /** A resample depends on the seed and its own number alone. */
  static List<ArmEvidence> of(Choice choice, long seed, List<ArmValues> arms) {
    List<ArmEvidence> evidence = arms.stream().map(arm -> new ArmEvidence(choice, arm)).toList();
    StreamKey key = StreamKey.of(seed, "choose");
    for (int resample = 0; resample < Bootstrap.RESAMPLES && !arms.isEmpty(); resample++) {
      int[] draws =
          Bootstrap.weights(arms.get(0).best().length, key.stream(Purpose.RESAMPLING, resample));
      for (int i = 0; i < arms.size(); i++) {
        Standing standing = standing(choice, arms.get(i), draws);
        evidence.get(i).resampledLoss[resample] =
            standing.isFeasible() ? standing.loss() : Double.NaN;
      }
    }
    return evidence;
  }

  private static boolean breaksLimit(Choice choice, ArmValues values, int subject) {
    return IntStream.range(0, choice.limits().size())
        .anyMatch(i -> choice.limits().get(i).excess(values.limited().get(i)[subject]) > 0);
  }

  private static Fold fold(Choice choice, ArmValues values, int fold) {
    long count = 0;
    double sum = 0;
    double squares = 0;
    for (int subject = fold; subject < values.best().length; subject += FOLDS) {
      double value = values.best()[subject];
      if (!Double.isNaN(value)) {
        count++;
        sum += value;
        squares += value * value;
      }
    }
    int[] others = weights(values.best().length, subject -> subject % FOLDS != fold);
    return new Fold(standing(choice, values, others), count, sum, squares);
  }

  private static int[] weights(int cohort, IntPredicate included) {
    return IntStream.range(0, cohort).map(subject -> included.test(subject) ? 1 : 0).toArray();
  }

  private static Standing standing(Choice choice, ArmValues values, int[] weights) {
    double mean = mean(values.best(), weights);
    double excess = Double.isNaN(mean) ? Double.POSITIVE_INFINITY : 0;
    for (int i = 0; i < choice.limits().size(); i++) {
      excess += choice.limits().get(i).excess(mean(values.limited().get(i), weights));
    }
    return new Standing(choice.best().higherIsBetter() ? -mean : mean, excess);
  }

  private static double mean(double[] values, int[] weights) {
    double sum = 0;
    long count = 0;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        sum += weights[i] * values[i];
        count += weights[i];
      }
    }
    return sum / (double) count;
  }
}
