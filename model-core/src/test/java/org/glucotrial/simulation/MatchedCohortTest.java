package org.glucotrial.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.outcome.Metric;
import org.glucotrial.outcome.Window;
import org.glucotrial.person.behaviour.Treatment;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.DrawnCohort;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.setting.Settings;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchedCohortTest {
  private static final Arm ARM = Trials.freeLiving(Treatment.NONADJUNCTIVE_CGM, Settings.STANDARD);

  private static Cohort cohort(int size, Baseline baseline) {
    return new MatchedCohort(
        new DrawnCohort(Population.ADULT, size, CohortDesign.standard(1)), baseline, ARM);
  }

  @ParameterizedTest
  @CsvSource({"PCT_70_180, 40, 12, 2", "PCT_70_180, 75, 10, 2", "MEAN_MGDL, 190, 30, 4"})
  @Tag("slow")
  void theTrialsOwnDaysHaveTheBaseline(Metric metric, double mean, double sd, double tolerance) {
    Cohort cohort = cohort(128, new Baseline(metric, mean, sd));
    List<Subject> subjects =
        IntStream.range(0, cohort.size()).parallel().mapToObj(cohort::subject).toList();

    double[] values =
        Trials.simulate(subjects, ARM, 14, false).stream()
            .mapToDouble(result -> metric.of(result.cgm().in(Window.ALL)))
            .toArray();
    assertThat(Distribution.of(values).mean()).isCloseTo(mean, within(tolerance));
    assertThat(Distribution.of(values).sd()).isCloseTo(sd, withinPercentage(25));
    assertThat(values[0])
        .as("the run-in's days are not the trial's")
        .isNotEqualTo(subjects.get(0).runIn().reached());
  }

  @Test
  void aSubjectDoesNotDependOnTheCohortsSize() {
    Baseline baseline = new Baseline(Metric.GMI_PCT, 8, 0.7);
    assertThat(cohort(10, baseline).subject(6).traits())
        .isEqualTo(cohort(10_000, baseline).subject(6).traits());
  }

  @ParameterizedTest
  @CsvSource({"PCT_70_180, 46, 12", "PCT_70_180, 90, 8", "MEAN_MGDL, 180, 35", "GMI_PCT, 7.5, 0"})
  void evenAHundredTargetsHaveTheMeanAndTheSd(Metric metric, double mean, double sd) {
    Baseline baseline = new Baseline(metric, mean, sd);
    for (long seed = 1; seed <= 10; seed++) {
      long chosen = seed;
      Distribution targets =
          Distribution.of(
              IntStream.rangeClosed(1, 100)
                  .mapToDouble(i -> baseline.target(chosen, "adult-%06d".formatted(i)))
                  .toArray());
      assertThat(targets.mean()).isCloseTo(mean, within(sd / 15));
      assertThat(targets.sd()).isCloseTo(sd, withinPercentage(15));
    }
  }
}
