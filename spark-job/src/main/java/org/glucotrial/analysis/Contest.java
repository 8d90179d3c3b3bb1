package org.glucotrial.analysis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.glucotrial.numeric.stats.Bootstrap;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.numeric.stats.Interval;
import org.glucotrial.numeric.stats.StudentT;
import org.glucotrial.protocol.question.Choice;
import org.jspecify.annotations.Nullable;

/** The choice among the arms that share their circumstances: their rows of the choices table. */
final class Contest {
  /** The chance of wrongly ruling out the truly best arm: one side of a 95% interval. */
  private static final double LEVEL = 0.025;

  private static final double RELATIVE_TIE = 1e-12;

  /** An arm's mean loss against the chosen one, within subjects. */
  record Shortfall(double mean, double standardError) implements Serializable {
    static Shortfall of(Distribution differences) {
      return new Shortfall(differences.mean(), differences.standardError());
    }
  }

  private final Choice choice;
  private final List<ArmEvidence> arms;
  private final Optional<ArmEvidence> chosen;

  /** The arms are in the protocol's order. */
  Contest(Choice choice, List<ArmEvidence> arms) {
    this.choice = choice;
    this.arms = arms;
    chosen = Optional.of(leader(arms, arm -> arm.overall)).filter(arm -> arm.overall.isFeasible());
  }

  /** Empty if no arm is feasible. */
  Optional<Integer> chosenArm() {
    return chosen.map(evidence -> evidence.arm);
  }

  /** The best feasible arm, or else the one nearest to the limits; of equals, the first. */
  private static ArmEvidence leader(
      List<ArmEvidence> arms, Function<ArmEvidence, ArmEvidence.Standing> standing) {
    ArmEvidence leader = arms.get(0);
    for (ArmEvidence arm : arms) {
      ArmEvidence.Standing own = standing.apply(arm);
      ArmEvidence.Standing other = standing.apply(leader);
      if (own.excess() < other.excess()
          || (own.excess() == other.excess()
              && own.loss() < other.loss()
              && !ties(own.loss(), other.loss()))) {
        leader = arm;
      }
    }
    return leader;
  }

  private static boolean ties(double a, double b) {
    return Math.abs(a - b) <= RELATIVE_TIE * Math.abs(b);
  }

  /** By position among the arms: the share of resamples won, with ties shared evenly. */
  double[] chancesBest() {
    double[] wins = new double[arms.size()];
    for (int resample = 0; resample < Bootstrap.RESAMPLES; resample++) {
      int at = resample;
      double[] losses = arms.stream().mapToDouble(arm -> arm.resampledLoss[at]).toArray();
      double least = DoubleStream.of(losses).filter(Double::isFinite).min().orElse(Double.NaN);
      int[] winners =
          IntStream.range(0, losses.length).filter(i -> ties(losses[i], least)).toArray();
      for (int winner : winners) {
        wins[winner] += 1.0 / winners.length;
      }
    }
    return DoubleStream.of(wins).map(won -> won / Bootstrap.RESAMPLES).toArray();
  }

  /**
   * The mean, and its interval, when each subject gets the arm that the other folds choose. They
   * choose among the feasible arms, lest one that breaks a limit lend the winner its value.
   */
  List<Double> heldOut() {
    List<ArmEvidence> feasible = arms.stream().filter(arm -> arm.overall.isFeasible()).toList();
    long count = 0;
    double sum = 0;
    double squares = 0;
    for (int fold = 0; fold < arms.get(0).folds.size(); fold++) {
      int at = fold;
      ArmEvidence.Fold own = leader(feasible, arm -> arm.folds.get(at).others()).folds.get(at);
      count += own.count();
      sum += own.sum();
      squares += own.squares();
    }
    double mean = sum / (double) count;
    double variance = Math.max(0, squares - sum * mean) / (count - 1.0);
    Interval interval = StudentT.interval(mean, Math.sqrt(variance / (double) count), count);
    return List.of(mean, interval.low(), interval.high());
  }

  /** By arm. The shortfalls are by arm too, and are needed only if an arm was chosen. */
  Map<Integer, List<@Nullable Object>> rows(
      List<String> names, Map<Integer, Shortfall> shortfalls) {
    double[] chances = chancesBest();
    List<Boolean> front = ParetoFront.of(arms.stream().map(arm -> arm.tradeOff).toList());
    long rivals = Math.max(1, arms.stream().filter(arm -> arm.overall.isFeasible()).count() - 1);
    double critical =
        chosen.map(arm -> StudentT.critical(LEVEL / rivals, arm.subjects)).orElse(Double.NaN);
    Map<Integer, List<@Nullable Object>> rows = new HashMap<>();
    for (int i = 0; i < arms.size(); i++) {
      ArmEvidence arm = arms.get(i);
      boolean isChosen = chosenArm().equals(Optional.of(arm.arm));
      // Every resample of one subject is the same, and would feign certainty.
      boolean resampled = !arm.folds.isEmpty();
      Shortfall shortfall = shortfalls.getOrDefault(arm.arm, new Shortfall(Double.NaN, Double.NaN));
      List<@Nullable Object> row = new ArrayList<>();
      Collections.addAll(
          row,
          names.get(arm.arm),
          choice.circumstances().get(arm.arm),
          choice.best().name(),
          arm.subjects,
          arm.overall.isFeasible(),
          isChosen,
          front.get(i),
          !isChosen
              && arm.overall.isFeasible()
              && !(shortfall.mean() > critical * shortfall.standardError()),
          arm.mean,
          resampled ? chances[i] : Double.NaN,
          resampled ? chanceFeasible(arm) : Double.NaN,
          arm.pctBreakingLimit,
          shortfall.mean(),
          shortfall.standardError());
      row.addAll(isChosen ? heldOut() : Collections.nCopies(3, Double.NaN));
      rows.put(arm.arm, row);
    }
    return rows;
  }

  private static double chanceFeasible(ArmEvidence arm) {
    return (double) DoubleStream.of(arm.resampledLoss).filter(Double::isFinite).count()
        / Bootstrap.RESAMPLES;
  }
}
