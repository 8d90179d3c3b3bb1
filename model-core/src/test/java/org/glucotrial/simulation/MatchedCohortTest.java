package org.glucotrial.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.glucotrial.outcome.Metric.PCT_70_180;
import static org.glucotrial.outcome.Metric.PCT_BELOW_70;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.outcome.Metric;
import org.glucotrial.outcome.Window;
import org.glucotrial.person.behaviour.Treatment;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.DrawnCohort;
import org.glucotrial.person.cohort.ListedCohort;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.SubjectProfile;
import org.glucotrial.person.cohort.Traits;
import org.glucotrial.person.dosing.DosingSetting;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.setting.Setting;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Baseline.Aim;
import org.junit.jupiter.api.Test;

/**
 * Every figure is of the trial's own days, which matching never sees. Luck moves a person's time in
 * range by about 7 points in a fortnight, so a mean of 128 people differs between two fortnights by
 * an SD of 0.9 points, and its lows by about 7%. The tolerances are about three times those.
 */
class MatchedCohortTest {
  private static final int SIZE = 128;
  private static final double POINTS = 2.7;
  private static final double LOWS_PCT = 20;
  private static final double CHANCE_CORRELATION = 3 * Math.sqrt(2.0 / SIZE);

  private static final Arm SENSOR = arm(Treatment.NONADJUNCTIVE_CGM, Settings.STANDARD);
  private static final List<Subject> OWN = all(drawn(SIZE));
  private static final List<RunResult> OWN_TRIAL = trial(OWN);
  private static final Distribution OWN_IN_RANGE = of(OWN_TRIAL, PCT_70_180);
  private static final Distribution OWN_LOWS = of(OWN_TRIAL, PCT_BELOW_70);

  private static Arm arm(Treatment treatment, Settings given) {
    return Trials.freeLiving(PhysiologyModel.HOVORKA, treatment, given);
  }

  private static Cohort drawn(int size) {
    return new DrawnCohort(Population.ADULT, size, CohortDesign.standard(1));
  }

  private static Cohort listed(List<String> names) {
    return new ListedCohort(
        names.stream()
            .map(
                name ->
                    new SubjectProfile(name, Population.ADULT, List.of(), null, Map.of(), Map.of()))
            .toList(),
        CohortDesign.standard(1));
  }

  private static List<Subject> all(Cohort cohort) {
    return cohort.subjects(
        IntStream.range(0, cohort.size()).boxed().toList(),
        PhysiologyModel.laterBodies(List.of(SENSOR.physiology())));
  }

  private static Baseline inRange(double mean, double sd) {
    return new Baseline(new Aim(PCT_70_180, mean, sd), Aim.kept(PCT_BELOW_70));
  }

  private static List<Subject> matched(Cohort cohort, Baseline baseline) {
    MatchedCohort matched = new MatchedCohort(cohort, baseline, SENSOR, SIZE);
    matched.prepare(pieces -> pieces.parallelStream().map(MatchedCohort.Piece::simulate).toList());
    return all(matched);
  }

  private static List<RunResult> trial(List<Subject> subjects) {
    return Trials.simulate(subjects, SENSOR, 14, false);
  }

  private static double[] values(List<RunResult> results, Metric metric) {
    return results.stream().mapToDouble(result -> metric.of(result.cgm().in(Window.ALL))).toArray();
  }

  private static Distribution of(List<RunResult> results, Metric metric) {
    return Distribution.of(values(results, metric));
  }

  private static double rankCorrelation(List<RunResult> results) {
    return new SpearmansCorrelation()
        .correlation(values(results, PCT_70_180), values(OWN_TRIAL, PCT_70_180));
  }

  /** On other days, so that shared luck adds nothing to it. */
  private static double correlationWithRanking(List<Subject> subjects, List<RunResult> results) {
    return new SpearmansCorrelation()
        .correlation(
            values(results, PCT_70_180),
            subjects.stream().mapToDouble(subject -> subject.runIn().unmatched()).toArray());
  }

  private static double gainOverMeter(List<Subject> subjects, List<RunResult> bySensor) {
    List<RunResult> byMeter =
        Trials.simulate(subjects, arm(Treatment.SMBG, Settings.STANDARD), 14, false);
    return Distribution.of(Trials.bgMetric(bySensor, PCT_70_180)).mean()
        - Distribution.of(Trials.bgMetric(byMeter, PCT_70_180)).mean();
  }

  @Test
  void theBaselineThatACohortHasChangesNearlyNothing() {
    List<Subject> subjects = matched(drawn(SIZE), inRange(OWN_IN_RANGE.mean(), OWN_IN_RANGE.sd()));
    List<RunResult> trial = trial(subjects);

    assertThat(of(trial, PCT_70_180).mean()).isCloseTo(OWN_IN_RANGE.mean(), within(POINTS));
    assertThat(of(trial, PCT_70_180).sd()).isCloseTo(OWN_IN_RANGE.sd(), within(POINTS));
    assertThat(of(trial, PCT_BELOW_70).mean()).isCloseTo(OWN_LOWS.mean(), withinPercentage(10));
    assertThat(of(trial, PCT_BELOW_70).sd()).isCloseTo(OWN_LOWS.sd(), withinPercentage(LOWS_PCT));
    assertThat(rankCorrelation(trial)).isGreaterThan(0.95);
    assertThat(gainOverMeter(subjects, trial))
        .isCloseTo(gainOverMeter(OWN, OWN_TRIAL), within(0.75));
  }

  @Test
  void peopleMovedToPoorControlKeepTheirRanksAndLowsAndStillRaiseTheirDoses() {
    List<Subject> subjects = matched(drawn(SIZE), inRange(46, 12));
    List<RunResult> trial = trial(subjects);

    assertThat(of(trial, PCT_70_180).mean()).isCloseTo(46, within(POINTS));
    assertThat(of(trial, PCT_70_180).sd()).isCloseTo(12, within(POINTS));
    assertThat(of(trial, PCT_BELOW_70).mean())
        .isCloseTo(OWN_LOWS.mean(), withinPercentage(LOWS_PCT));
    assertThat(rankCorrelation(trial)).isGreaterThan(0.75);
    assertThat(correlationWithRanking(subjects, trial)).isGreaterThan(CHANCE_CORRELATION);

    Arm never =
        arm(
            Treatment.NONADJUNCTIVE_CGM,
            Settings.STANDARD.with(DosingSetting.DOSE_REVISION_DAYS, Setting.OFF));
    double[] revised = insulinUPerDay(subjects, SENSOR);
    double[] unrevised = insulinUPerDay(subjects, never);
    assertThat(IntStream.range(0, SIZE).filter(i -> revised[i] > unrevised[i]).count())
        .isGreaterThan(SIZE / 2);
  }

  private static double[] insulinUPerDay(List<Subject> subjects, Arm arm) {
    return Trials.simulate(subjects, arm, 28, false).stream()
        .mapToDouble(result -> BurdenMetric.INSULIN_U_PER_DAY.of(result.burden(), 28))
        .toArray();
  }

  @Test
  void lowsAloneLeaveTimeInRangeAsItWas() {
    double half = OWN_LOWS.mean() / 2;
    Baseline lows = new Baseline(Aim.kept(PCT_70_180), new Aim(PCT_BELOW_70, half, Double.NaN));
    List<RunResult> trial = trial(matched(drawn(SIZE), lows));

    assertThat(of(trial, PCT_BELOW_70).mean()).isCloseTo(half, withinPercentage(LOWS_PCT));
    assertThat(of(trial, PCT_70_180).mean()).isCloseTo(OWN_IN_RANGE.mean(), within(POINTS));
  }

  /** A few people decide an SD of lows, so this asks for a clear change and not for a value. */
  @Test
  void aSmallSdOfLowsEvensThemOut() {
    Aim even = new Aim(PCT_BELOW_70, OWN_LOWS.mean(), OWN_LOWS.sd() / 2);
    List<RunResult> trial = trial(matched(drawn(SIZE), new Baseline(Aim.kept(PCT_70_180), even)));

    assertThat(of(trial, PCT_BELOW_70).mean()).isCloseTo(even.mean(), withinPercentage(LOWS_PCT));
    assertThat(of(trial, PCT_BELOW_70).sd()).isLessThan(0.9 * OWN_LOWS.sd());
  }

  @Test
  void meanGlucoseAndLowsAreMetTogether() {
    Baseline both =
        new Baseline(new Aim(Metric.MEAN_MGDL, 180, 28), new Aim(PCT_BELOW_70, 5, Double.NaN));
    List<RunResult> trial = trial(matched(drawn(SIZE), both));

    assertThat(of(trial, Metric.MEAN_MGDL).mean()).isCloseTo(180, within(2 * POINTS));
    assertThat(of(trial, Metric.MEAN_MGDL).sd()).isCloseTo(28, within(2 * POINTS));
    assertThat(of(trial, PCT_BELOW_70).mean()).isCloseTo(5, withinPercentage(LOWS_PCT));
  }

  @Test
  void anSdOfZeroLeavesOnlyLuck() {
    List<Subject> subjects = matched(drawn(SIZE), inRange(55, 0));
    List<RunResult> trial = trial(subjects);

    assertThat(of(trial, PCT_70_180).mean()).isCloseTo(55, within(POINTS));
    assertThat(of(trial, PCT_70_180).sd()).isLessThan(OWN_IN_RANGE.sd());
    assertThat(correlationWithRanking(subjects, trial)).isCloseTo(0, within(CHANCE_CORRELATION));
  }

  @Test
  void aFileOfOnePersonHasTheMeanOverManyFortnights() {
    Subject subject = matched(listed(List.of("ann")), inRange(50, 12)).get(0);
    List<Run> runs =
        IntStream.rangeClosed(1, SIZE)
            .mapToObj(
                repetition -> new Run(new Scenario(1, subject, repetition, 14), SENSOR, false))
            .toList();

    assertThat(of(Trials.simulate(runs, MinuteLoop.MAX_BATCH), PCT_70_180).mean())
        .isCloseTo(50, within(1.3 * POINTS));
  }

  @Test
  void aFilesOrderChangesNobody() {
    List<String> names = new ArrayList<>(List.of("ann", "bo", "cy"));
    Traits first = matched(listed(names), inRange(50, 12)).get(0).traits();
    Collections.reverse(names);

    assertThat(matched(listed(names), inRange(50, 12)).get(2).traits()).isEqualTo(first);
    assertThat(first.doseScale()).isNotEqualTo(1);
  }

  @Test
  void aSubjectIsTheSameInACohortOfAnySizeAndTheRuleTravelsWithIt()
      throws IOException, ClassNotFoundException {
    Baseline baseline = new Baseline(new Aim(Metric.GMI_PCT, 8, 0.7), Aim.kept(PCT_BELOW_70));
    MatchedCohort small = new MatchedCohort(drawn(10), baseline, SENSOR, 32);
    MatchedCohort large = new MatchedCohort(drawn(10_000), baseline, SENSOR, 32);
    large.prepare(pieces -> pieces.parallelStream().map(MatchedCohort.Piece::simulate).toList());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(large);
    }
    MatchedCohort shipped =
        (MatchedCohort)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    shipped.prepare(
        pieces -> {
          throw new AssertionError("the rule was sought again");
        });

    assertThat(shipped.subject(6).traits()).isEqualTo(all(small).get(6).traits());
  }
}
