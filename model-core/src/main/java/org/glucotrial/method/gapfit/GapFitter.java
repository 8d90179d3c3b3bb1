package org.glucotrial.method.gapfit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.glucotrial.device.gap.GapModel;
import org.glucotrial.device.gap.Wear;
import org.jspecify.annotations.Nullable;

/**
 * Fits models 1 to 5. Any groups that are null are chosen by BIC from the data being fitted.
 *
 * @param states how many gap states models 3 to 5 have; the last one loops
 * @param days the day groups of models 2, 3 and 5
 */
public record GapFitter(
    int periodMin,
    int sensorLifeDays,
    int states,
    @Nullable Groups days,
    @Nullable Groups firstDays,
    @Nullable Groups laterDays,
    @Nullable Groups betas)
    implements Serializable {
  public static final int MODELS = 5;

  /** A fitted value, with what it was estimated from. It applies to some days or states, from 1. */
  public record Estimate(
      String parameter, String appliesTo, double value, long events, long exposure)
      implements Serializable {}

  /** A model, and its free parameters. */
  public record Fit(GapModel model, List<Estimate> estimates) implements Serializable {}

  public GapCounts count(Wear wear) {
    return GapCounts.of(wear, sensorLifeDays, states);
  }

  /** With every group decided on these data, so that resamples of them have the same parameters. */
  public GapFitter settledOn(List<GapCounts> sensors) {
    GapCounts total = GapCounts.total(sensors);
    return new GapFitter(
        periodMin,
        sensorLifeDays,
        states,
        or(days, total.starts()),
        or(firstDays, total.first()),
        or(laterDays, total.later()),
        or(betas, total.goOn()));
  }

  private static Groups or(@Nullable Groups given, BinomialCounts counts) {
    return given == null ? counts.groupsByBic() : given;
  }

  /**
   * A guarded fit has no chance of exactly 0 or 1, and so can be scored on data that it has not
   * seen.
   */
  public Fit fit(int model, List<GapCounts> sensors, boolean guarded) {
    GapCounts total = GapCounts.total(sensors);
    List<Estimate> estimates = new ArrayList<>();
    BinomialCounts starts = total.starts();
    Groups dayGroups = model == 1 ? Groups.one(sensorLifeDays) : or(days, starts);
    List<Double> first = starts.startChances(dayGroups, guarded, starts);
    List<Double> later = first;
    double variance = 0;
    if (model == 4) {
      first = estimateStarts("alpha_first", total.first(), firstDays, starts, guarded, estimates);
      later = estimateStarts("alpha_later", total.later(), laterDays, starts, guarded, estimates);
    } else if (model == 5) {
      Groups exposed =
          new Groups(
              dayGroups.members().stream()
                  .filter(group -> !starts.isTooThin(group, starts))
                  .toList());
      GapProneness proneness =
          new GapProneness(sensors.stream().map(GapCounts::starts).toList(), exposed, first);
      first = proneness.chances();
      later = first;
      variance = proneness.variance;
      estimates.addAll(describe("alpha", starts, dayGroups, first));
      estimates.add(
          new Estimate(
              "proneness_variance",
              "all",
              variance,
              LongStream.of(starts.hits).sum(),
              sensors.size()));
    } else {
      estimates.addAll(describe("alpha", starts, dayGroups, first));
    }
    BinomialCounts goingsOn =
        model <= 2 ? new BinomialCounts(1).addAll(total.goOn()) : total.goOn();
    Groups stateGroups = model <= 2 ? Groups.one(1) : or(betas, goingsOn);
    List<Double> goOn = goingsOn.chances(stateGroups, guarded);
    estimates.addAll(describe("beta", goingsOn, stateGroups, goOn));
    return new Fit(
        new GapModel(periodMin, sensorLifeDays, first, later, goOn, variance, List.of(0.0)),
        List.copyOf(estimates));
  }

  /** Every model, unguarded, in order of number. */
  public List<Fit> fitAll(List<GapCounts> sensors) {
    return IntStream.rangeClosed(1, MODELS).mapToObj(model -> fit(model, sensors, false)).toList();
  }

  private static List<Double> estimateStarts(
      String parameter,
      BinomialCounts counts,
      @Nullable Groups given,
      BinomialCounts everyStart,
      boolean guarded,
      List<Estimate> estimates) {
    Groups groups = or(given, counts);
    List<Double> chances = counts.startChances(groups, guarded, everyStart);
    estimates.addAll(describe(parameter, counts, groups, chances));
    return chances;
  }

  /** Whether too little was seen after first gaps for model 4 to tell their chance from others'. */
  public static boolean lacksLaterExposure(List<GapCounts> sensors) {
    GapCounts total = GapCounts.total(sensors);
    return total.later().isTooThin(Groups.all(total.later().size()), total.starts());
  }

  public static List<Estimate> describe(
      String parameter, BinomialCounts counts, Groups groups, List<Double> chances) {
    return groups.members().stream()
        .map(
            group ->
                new Estimate(
                    parameter,
                    Groups.describe(group),
                    chances.get(group.get(0)),
                    counts.hits(group),
                    counts.trials(group)))
        .toList();
  }

  /** Of one sensor's whole sequence of regular and missing samples. */
  public static double logLikelihood(GapModel model, GapCounts sensor) {
    return sensor.goOn().logLikelihood(model.goOnChance())
        + (model.pronenessVariance() > 0
            ? GapProneness.logLikelihood(
                sensor.starts(), model.firstGapChance(), model.pronenessVariance())
            : sensor.first().logLikelihood(model.firstGapChance())
                + sensor.later().logLikelihood(model.laterGapChance()));
  }
}
