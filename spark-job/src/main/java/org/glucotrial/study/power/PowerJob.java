package org.glucotrial.study.power;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.glucotrial.cluster.Cluster;
import org.glucotrial.cluster.SerializedValue;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Words;
import org.glucotrial.method.power.Periods;
import org.glucotrial.method.power.PowerCurve;
import org.glucotrial.method.power.PowerQuestion;
import org.glucotrial.method.power.TrialDesign;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.numeric.stats.Interval;
import org.glucotrial.store.OutputFolder;
import org.glucotrial.store.Part;
import org.glucotrial.store.Result;
import org.glucotrial.store.Table;
import org.glucotrial.store.Workspace;
import org.glucotrial.study.power.PlannedOutcome.Value;
import org.jspecify.annotations.Nullable;

/**
 * One executor gathers the two arms' values. The driver gets those, two numbers for each subject
 * and repetition, and shares them with the executors that draw the virtual trials.
 */
final class PowerJob {
  static final Table SIZES =
      Table.named("sample_size")
          .text("design")
          .ints("treated", "controls", "people")
          .doubles(
              "power_pct",
              "false_positive_pct",
              "people_ci_low",
              "people_ci_high",
              "people_by_formula");

  static final Table CURVES =
      Table.named("power")
          .text("design")
          .ints("treated", "controls", "people")
          .doubles("power_pct", "false_positive_pct");

  static final Table EFFECT =
      Table.named("effect")
          .text("arm", "baseline", "window", "signal", "metric")
          .ints("n", "repetitions")
          .doubles(
              "mean_difference",
              "mean_ci_low",
              "mean_ci_high",
              "true_difference",
              "people_if_days_were_shared");

  static final int TRIALS = 10_000;

  private static final int BLOCKS = 8;
  private static final int FEWEST_SUBJECTS = 10;

  record Plan(
      PlannedOutcome outcome, PowerQuestion question, List<TrialDesign> designs, int repetitions)
      implements Serializable {}

  private PowerJob() {}

  static List<Part> run(Cluster cluster, Result trial, Plan plan, OutputFolder folder)
      throws IOException {
    Periods periods = gather(cluster, trial, plan);
    List<PowerCurve> curves = draw(cluster, plan, periods);
    Distribution differences = periods.differences();
    Interval interval = Interval.ofMean(differences);
    double truth = curves.get(0).trueDifference();
    PlannedOutcome outcome = plan.outcome();
    Workspace workspace = folder.claim(List.of(SIZES, CURVES, EFFECT));
    return List.of(
        workspace.write(
            SIZES,
            curves.stream().map(curve -> sizeRow(plan.question(), curve, interval)).toList()),
        workspace.write(
            CURVES,
            curves.stream()
                .flatMap(curve -> curve.sizes().stream().map(size -> row(curve, size)))
                .toList()),
        workspace.write(
            EFFECT,
            List.of(
                List.of(
                    outcome.arm(),
                    outcome.baseline(),
                    outcome.window().label(),
                    outcome.signal().label(),
                    outcome.measure().name(),
                    differences.size(),
                    plan.repetitions(),
                    differences.mean(),
                    interval.low(),
                    interval.high(),
                    truth,
                    people(plan.question().approximateSize(periods.sharedDaysSd(), truth))))));
  }

  private static Periods gather(Cluster cluster, Result trial, Plan plan) {
    Location source = trial.folder();
    Periods periods =
        cluster
            .each(trial.parts(plan.outcome().table()))
            .map(
                part ->
                    new SerializedValue<>(
                        Value[].class, plan.outcome().read(source, part).toArray(Value[]::new)))
            .repartition(1)
            .glom()
            .map(
                parts ->
                    PlannedOutcome.periods(
                        parts.stream().flatMap(values -> Stream.of(values.unpack())),
                        plan.repetitions()))
            .first();
    if (periods.subjects() < FEWEST_SUBJECTS) {
      throw new BadInputException(
          "trials cannot be drawn from "
              + Words.count(periods.subjects(), "subject")
              + " with values in both arms; simulate "
              + FEWEST_SUBJECTS
              + " at the very least, and hundreds if you can");
    }
    return periods;
  }

  /** By design. Spark gives each task a copy of the empty curves to add its trials to. */
  private static List<PowerCurve> draw(Cluster cluster, Plan plan, Periods periods) {
    Broadcast<Periods> shared = cluster.context().broadcast(periods);
    List<PowerCurve> empty =
        plan.designs().stream()
            .map(design -> new PowerCurve(periods, design, plan.question()))
            .toList();
    return cluster
        .numbers(BLOCKS, BLOCKS)
        .aggregate(
            empty,
            (curves, block) -> {
              curves.forEach(
                  curve ->
                      curve.addTrials(
                          shared.value(), TRIALS * block / BLOCKS, TRIALS * (block + 1) / BLOCKS));
              return curves;
            },
            (curves, more) ->
                IntStream.range(0, curves.size())
                    .mapToObj(i -> curves.get(i).addAll(more.get(i)))
                    .toList());
  }

  private static List<@Nullable Object> row(PowerCurve curve, int size) {
    return new ArrayList<>(
        List.of(
            Words.kebab(curve.design()),
            curve.treated(size),
            curve.controls(size),
            curve.treated(size) + curve.controls(size),
            100 * curve.power(size),
            100 * curve.falsePositiveRate(size)));
  }

  private static List<@Nullable Object> sizeRow(
      PowerQuestion question, PowerCurve curve, Interval difference) {
    OptionalInt needed = curve.neededSize();
    List<@Nullable Object> row =
        needed.isPresent()
            ? row(curve, needed.getAsInt())
            : new ArrayList<>(
                Arrays.asList(Words.kebab(curve.design()), null, null, null, null, null));
    // The size goes with the inverse square of the distance from the null, which the simulation
    // knows only so well.
    double people =
        needed.isPresent() && Double.isNaN(question.difference())
            ? curve.treated(needed.getAsInt()) + curve.controls(needed.getAsInt())
            : Double.NaN;
    DoubleUnaryOperator at =
        distance ->
            people(people * Math.pow(question.distance(curve.trueDifference()) / distance, 2));
    double low = question.distance(difference.low());
    double high = question.distance(difference.high());
    boolean spansNull =
        difference.low() <= question.nullDifference()
            && question.nullDifference() <= difference.high();
    Collections.addAll(
        row,
        at.applyAsDouble(Math.max(low, high)),
        at.applyAsDouble(spansNull ? 0 : Math.min(low, high)),
        people(
            curve.approximateSize()
                * (curve.design() == TrialDesign.CROSSOVER ? 1 : 1 + question.ratio())));
    return row;
  }

  /** NaN where no number of people is enough. */
  private static double people(double count) {
    return Double.isFinite(count) ? Math.ceil(count) : Double.NaN;
  }
}
