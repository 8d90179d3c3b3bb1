package org.glucotrial.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.stat.StatUtils;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.person.cohort.Traits.Move;

/**
 * Finds the rule that brings a reference sample to a baseline. It starts from moving nobody. Each
 * round takes the rule that would be best if everyone answered to a step as the average person
 * does, and keeps it if their run-ins are indeed nearer.
 */
final class MatchSearch {
  private static final int USUAL_ROUNDS = 3;
  private static final int MOST_ROUNDS = 8;
  private static final double PROBE_STEPS = 1;
  private static final double LONGEST_STRIDE_STEPS = 6;

  /** A round that leaves more than this share of the miss shows that the rest is out of reach. */
  private static final double STALLED = 0.98;

  /** So many run-ins show the mean effect of a step well enough. */
  private static final int PROBE_RUNS = 128;

  /** A miss of this share of what is near is lost in the sample's own error. */
  private static final double CLOSE = 0.2;

  /** Where not all can be met, a mean that is asked for comes first. It has the weight 1. */
  private static final double SD_WEIGHT = 0.2;

  private static final double KEPT_WEIGHT = 0.1;

  /**
   * So much of the SD that is asked for goes with rank, even if luck then makes the SD too wide.
   */
  private static final double LEAST_BY_RANK = 0.5;

  /** Enough to stop a stride that gains nothing. */
  private static final double STRIDE_WEIGHT = 0.005;

  private static final int SIMPLEX_ITERATIONS = 400;

  /** A rule, and the outcomes that it gave in each run-in. */
  private record Attempt(MatchRule rule, List<Move> moves, List<double[]> outcomes) {}

  /** The mean change in each outcome for a step of either kind. */
  private record Slopes(List<Double> poorer, List<Double> moreInsulin) {}

  private record Miss(double inNears, double weight) {}

  private final List<Baseline.Aim> aims;
  private final int people;
  private final int runs;
  private final Function<List<RunIns.Entry>, List<double[]>> simulator;
  private final List<double[]> own;

  private MatchSearch(
      Baseline baseline,
      int people,
      int runs,
      Function<List<RunIns.Entry>, List<double[]>> simulator) {
    aims = baseline.aims();
    this.people = people;
    this.runs = runs;
    this.simulator = simulator;
    own = RunIns.own(simulator.apply(RunIns.ranking(people)));
  }

  /** Each attempt takes so many runs, a multiple of the number of people. */
  static MatchRule find(
      Baseline baseline,
      int people,
      int runs,
      Function<List<RunIns.Entry>, List<double[]>> simulator) {
    return new MatchSearch(baseline, people, runs, simulator).find();
  }

  /** About how many run-ins a search takes. */
  static int usualRunIns(int people, int runs) {
    int round = runs + 2 * Math.min(runs, PROBE_RUNS);
    return RunIns.RANKING_RUNS * people + runs + USUAL_ROUNDS * round;
  }

  private MatchRule find() {
    Attempt unmoved = attempt(new MatchRule(flatLine(0), flatLine(1)));
    Function<Attempt, List<Miss>> misses = attempt -> misses(attempt, unmoved);
    Attempt best = unmoved;
    Slopes slopes = null;
    double stride = LONGEST_STRIDE_STEPS;
    for (int round = 0; round < MOST_ROUNDS && !areClose(misses.apply(best)); round++) {
      slopes = slopes == null ? slopes(best) : slopes;
      Attempt next = attempt(stride(best, slopes, stride, misses));
      double left = cost(misses.apply(next)) / cost(misses.apply(best));
      if (left < 1) {
        best = next;
        slopes = null;
      } else {
        stride = Math.min(stride, length(best.rule(), next.rule())) / 2;
      }
      if (left > STALLED && left <= 1) {
        break;
      }
    }
    return best.rule();
  }

  private MatchRule.Line flatLine(int aim) {
    Distribution values = Distribution.of(own, outcomes -> outcomes[aim]);
    return new MatchRule.Line(values.mean(), values.sd(), 0, 0);
  }

  private List<Move> moves(MatchRule rule) {
    return IntStream.range(0, runs).mapToObj(run -> rule.move(own.get(run % people))).toList();
  }

  private Attempt attempt(MatchRule rule) {
    List<Move> moves = moves(rule);
    return new Attempt(rule, moves, simulate(moves));
  }

  /** Always on the same days, so that two attempts differ by their moves and not by luck. */
  private List<double[]> simulate(List<Move> moves) {
    return simulator.apply(
        IntStream.range(0, moves.size())
            .mapToObj(
                run ->
                    new RunIns.Entry(
                        run % people,
                        RunIns.MOVED_REPETITION - run / people * (RunIns.RANKING_RUNS + 1),
                        moves.get(run)))
            .toList());
  }

  private Slopes slopes(Attempt at) {
    return new Slopes(
        slopes(at, move -> new Move(probe(move.poorer()), move.moreInsulin())),
        slopes(at, move -> new Move(move.poorer(), probe(move.moreInsulin()))));
  }

  /** Towards no move, since there may be no room the other way. */
  private static double probe(double steps) {
    return steps > 0 ? steps - PROBE_STEPS : steps + PROBE_STEPS;
  }

  private List<Double> slopes(Attempt at, UnaryOperator<Move> probe) {
    List<Move> probes = at.moves().stream().limit(PROBE_RUNS).map(probe).toList();
    List<double[]> outcomes = simulate(probes);
    double[] slopes = new double[aims.size()];
    for (int run = 0; run < probes.size(); run++) {
      Move from = at.moves().get(run);
      Move to = probes.get(run);
      double steps = to.poorer() - from.poorer() + to.moreInsulin() - from.moreInsulin();
      for (int aim = 0; aim < slopes.length; aim++) {
        slopes[aim] +=
            (outcomes.get(run)[aim] - at.outcomes().get(run)[aim]) / steps / probes.size();
      }
    }
    return Arrays.stream(slopes).boxed().toList();
  }

  /** The shortest stride that leads from one rule to another. [steps] */
  private double length(MatchRule from, MatchRule to) {
    double steps = 0;
    for (int aim = 0; aim < aims.size(); aim++) {
      steps = Math.max(steps, Math.abs(to.line(aim).shift() - from.line(aim).shift()));
      steps = Math.max(steps, 2 * Math.abs(to.line(aim).tilt() - from.line(aim).tilt()));
    }
    return steps;
  }

  /** The best rule by the slopes, among those within so many steps of an attempt's. */
  private MatchRule stride(
      Attempt from, Slopes slopes, double steps, Function<Attempt, List<Miss>> misses) {
    Function<double[], MatchRule> rule =
        x -> new MatchRule(shifted(from, 0, x, steps), shifted(from, 1, x, steps));
    double[] start = new double[2 * aims.size()];
    return rule.apply(
        new SimplexOptimizer(new SimpleValueChecker(1e-6, 1e-6, SIMPLEX_ITERATIONS))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(
                    x ->
                        cost(misses.apply(predicted(from, slopes, rule.apply(x))))
                            + STRIDE_WEIGHT * StatUtils.sumSq(x)),
                GoalType.MINIMIZE,
                new InitialGuess(start),
                new NelderMeadSimplex(start.length, 0.3))
            .getPoint());
  }

  private MatchRule.Line shifted(Attempt from, int aim, double[] x, double steps) {
    return from.rule()
        .line(aim)
        .plus(
            steps * StrictMath.tanh(x[2 * aim]),
            hasSpread(aim) ? steps / 2 * StrictMath.tanh(x[2 * aim + 1]) : 0);
  }

  private boolean hasSpread(int aim) {
    return aims.get(aim).hasSd() && people > 1;
  }

  private Attempt predicted(Attempt from, Slopes slopes, MatchRule rule) {
    List<Move> moves = moves(rule);
    double[][] outcomes = new double[runs][aims.size()];
    for (int run = 0; run < runs; run++) {
      double poorer = moves.get(run).poorer() - from.moves().get(run).poorer();
      double moreInsulin = moves.get(run).moreInsulin() - from.moves().get(run).moreInsulin();
      for (int aim = 0; aim < aims.size(); aim++) {
        outcomes[run][aim] =
            from.outcomes().get(run)[aim]
                + poorer * slopes.poorer().get(aim)
                + moreInsulin * slopes.moreInsulin().get(aim);
      }
    }
    return new Attempt(rule, moves, Arrays.asList(outcomes));
  }

  private List<Miss> misses(Attempt attempt, Attempt unmoved) {
    List<Miss> misses = new ArrayList<>();
    for (int i = 0; i < aims.size(); i++) {
      Baseline.Aim aim = aims.get(i);
      double wanted = aim.isAsked() ? aim.mean() : mean(unmoved.outcomes(), i);
      double near = aim.near(wanted);
      misses.add(
          new Miss((mean(attempt.outcomes(), i) - wanted) / near, aim.isAsked() ? 1 : KEPT_WEIGHT));
      if (hasSpread(i)) {
        misses.add(new Miss(excessSpread(attempt, i) / near, SD_WEIGHT));
      }
    }
    return misses;
  }

  private static double mean(List<double[]> outcomes, int aim) {
    double sum = 0;
    for (double[] run : outcomes) {
      sum += run[aim];
    }
    return sum / outcomes.size();
  }

  /**
   * The SD over that asked for, but no more than can be spared of the part that goes with rank. The
   * rest is luck, and to narrow further would only turn the ranks over.
   */
  private double excessSpread(Attempt attempt, int aim) {
    double squares = 0;
    double products = 0;
    for (int from = 0; from < runs; from += people) {
      List<double[]> outcomes = attempt.outcomes().subList(from, from + people);
      double mean = mean(outcomes, aim);
      for (int person = 0; person < people; person++) {
        double over = outcomes.get(person)[aim] - mean;
        squares += over * over;
        products += over * attempt.rule().line(aim).score(own.get(person)[aim]);
      }
    }
    int freedom = runs - runs / people;
    double sd = Math.sqrt(squares / freedom);
    double byRank = products / freedom;
    double asked = aims.get(aim).sd();
    double least = LEAST_BY_RANK * asked;
    // Spread that runs against rank counts as none.
    return byRank >= 0
        ? Math.min(sd - asked, byRank - least)
        : Math.min(Math.sqrt(Math.max(0, sd * sd - byRank * byRank)) - asked, -least) + byRank;
  }

  private static boolean areClose(List<Miss> misses) {
    return misses.stream().allMatch(miss -> Math.abs(miss.inNears()) <= CLOSE);
  }

  /** Linear in large misses, so that what cannot be reached does not drag the rest away. */
  private static double cost(List<Miss> misses) {
    double cost = 0;
    for (Miss miss : misses) {
      cost += miss.weight() * (StrictMath.hypot(miss.inNears(), CLOSE) - CLOSE);
    }
    return cost;
  }
}
