package org.glucotrial.method.neteffect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.method.neteffect.SimulatorComparison.Answer;
import org.glucotrial.method.neteffect.SimulatorComparison.Boluses;
import org.glucotrial.method.neteffect.SimulatorComparison.Question;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.simulation.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorComparisonTest {
  private static final List<SimulatorComparison> ADULTS =
      Trials.subjects(Population.ADULT, 40).stream()
          .map(subject -> new SimulatorComparison(1, subject, PhysiologyModel.UVA_VARIABLE, 0))
          .toList();

  private static ReliabilityVerdict verdict(Changes changes, Boluses boluses) {
    return new ReliabilityVerdict(
        ADULTS.stream()
            .flatMap(adult -> adult.ask(List.of(new Question(changes, boluses))).get(0).stream())
            .map(ReplayError::all)
            .toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void theErrorGrowsWithTheChangeOfBasal(int sign) {
    List<ReliabilityVerdict> verdicts =
        Stream.of(10, 20, 50)
            .map(pct -> verdict(CaseStudy.BASAL.changes(sign * pct), Boluses.RECALCULATED))
            .toList();
    for (ReplayError error :
        List.of(ReplayError.RMS_ERROR_MGDL, ReplayError.NET_EFFECT_CHANGE_RMS_MG_PER_MIN)) {
      assertThat(verdicts.stream().map(verdict -> verdict.of(error).median()).toList())
          .isSorted()
          .doesNotHaveDuplicates();
    }
    assertThat(verdicts.get(2).ofAbsolute(ReplayError.PCT_70_180_ERROR).mean())
        .isGreaterThan(verdicts.get(0).ofAbsolute(ReplayError.PCT_70_180_ERROR).mean());
    assertThat(verdicts.get(2).isReliable()).isFalse();
  }

  @ParameterizedTest
  @EnumSource(Boluses.class)
  void aVanishingChangeLeavesOnlyTheErrorOfTheFit(Boluses boluses) {
    ReliabilityVerdict verdict = verdict(CaseStudy.BASAL.changes(0.001), boluses);
    // A recalculated bolus can move by the last digit of the reading that the meter is given.
    assertThat(verdict.of(ReplayError.TRUE_EFFECT_RMS_MGDL).median()).isLessThan(0.01);
    assertThat(verdict.of(ReplayError.NET_EFFECT_CHANGE_RMS_MG_PER_MIN).median()).isLessThan(0.1);
    assertThat(verdict.of(ReplayError.RMS_ERROR_MGDL).quantile(1)).isLessThan(3);
    assertThat(verdict.isReliable()).isTrue();
  }

  @Test
  void theSimulatorGetsTheSameChangeAndRecalculatesBolusesOnlyIfAsked() {
    Changes changes = CaseStudy.BASAL.changes(50);
    List<Answer> answers =
        ADULTS
            .get(0)
            .ask(
                List.of(
                    new Question(changes, Boluses.AS_REPLAYED),
                    new Question(changes, Boluses.RECALCULATED)))
            .stream()
            .map(Optional::orElseThrow)
            .toList();
    Segment usual = answers.get(0).usual().segment();

    assertThat(
            IntStream.range(Segment.DAY_FROM, Segment.DAY_TO)
                .filter(k -> usual.bolusU()[k] > 0)
                .map(usual::minuteOfDay))
        .containsExactly(420, 780, 1140);
    assertThat(Segment.sumInDay(answers.get(0).truth().segment().basalU()))
        .isCloseTo(1.5 * Segment.sumInDay(usual.basalU()), within(1e-9));
    assertThat(answers.get(0).truth().segment().bolusU()).isEqualTo(usual.bolusU());
    assertThat(Segment.sumInDay(answers.get(1).truth().segment().bolusU()))
        .isLessThan(Segment.sumInDay(usual.bolusU()));
  }

  @Test
  void aTreatmentIsTestedOnlyOnThoseWhoGoLow() {
    assertThat(verdict(CaseStudy.TREATMENT.changes(15), Boluses.AS_REPLAYED).errors())
        .hasSizeBetween(1, ADULTS.size() - 1)
        .allMatch(errors -> errors[ReplayError.TRUE_EFFECT_RMS_MGDL.ordinal()] > 0);
  }
}
