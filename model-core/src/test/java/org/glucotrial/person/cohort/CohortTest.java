package org.glucotrial.person.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.glucotrial.Sampling;
import org.glucotrial.numeric.random.RandomStream;
import org.glucotrial.numeric.random.WeightedChoice;
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.RapidInsulin;
import org.glucotrial.person.physiology.RestingBody;
import org.glucotrial.person.physiology.Titration;
import org.glucotrial.person.physiology.uva.UvaEquations;
import org.glucotrial.person.physiology.uva.UvaModel;
import org.glucotrial.person.physiology.uva.UvaParameter;
import org.glucotrial.person.physiology.uva.UvaPhysiology;
import org.glucotrial.simulation.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CohortTest {
  private static final CohortDesign DESIGN = CohortDesign.standard(1);

  @Test
  void aSubjectDependsOnSeedAndNameButNotOnCohortSize() {
    Subject ofTen = new DrawnCohort(Population.ADULT, 10, DESIGN).subject(6);
    Subject ofMany = new DrawnCohort(Population.ADULT, 10_000, DESIGN).subject(6);
    assertThat(ofTen.id()).isEqualTo("adult-000007");
    assertThat(ofTen).usingRecursiveComparison().isEqualTo(ofMany);
    List<Double> weights =
        IntStream.rangeClosed(1, 2)
            .boxed()
            .flatMap(
                seed ->
                    IntStream.range(0, 50)
                        .mapToObj(
                            new DrawnCohort(Population.ADULT, 50, CohortDesign.standard(seed))
                                ::subject))
            .map(subject -> subject.weightKg())
            .toList();
    assertThat(weights).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @EnumSource(Population.class)
  void eightyToNinetyPercentOfDrawsPass(Population population) {
    RandomStream random = Sampling.random("draws");
    int draws = 2000;
    List<RestingBody> plausible =
        IntStream.range(0, draws)
            .boxed()
            .flatMap(i -> new UvaModel().draw(population, OptionalDouble.empty(), random).stream())
            .map(body -> body.atRest(RapidInsulin.STANDARD))
            .toList();
    Sampling.assertShare(
        DoubleStream.of(Titration.carbRatiosGPerU(plausible, DESIGN.testMeal()))
            .filter(ratio -> new UvaModel().admits(population, ratio))
            .count(),
        draws,
        0.85,
        0.05);
  }

  /** Alone, a subject tries every dose of the titration; among others, only a few. */
  @Test
  void subjectsDrawnTogetherAreThoseDrawnAlone() {
    Cohort cohort =
        new MixedCohort(
            new WeightedChoice<>(List.of(Population.values()), List.of(1.0, 1.0, 1.0)),
            900,
            DESIGN);
    Function<Subject, List<Object>> essence =
        subject -> List.of(subject.id(), subject.weightKg(), subject.firstBody().carbRatioGPerU());
    List<Integer> all = IntStream.range(0, cohort.size()).boxed().toList();
    assertThat(cohort.subjects(all, List.of()).stream().map(essence))
        .isEqualTo(all.stream().map(cohort::subject).map(essence).toList());
  }

  @Test
  void drawsKeepThePublishedCorrelation() {
    List<Subject> adults = Trials.subjects(Population.ADULT, 2000);
    double[] logKa1 =
        adults.stream()
            .mapToDouble(s -> Math.log(s.firstBody().physiology().get(UvaParameter.KA1)))
            .toArray();
    double[] logKa2 =
        adults.stream()
            .mapToDouble(s -> Math.log(s.firstBody().physiology().get(UvaParameter.KA2)))
            .toArray();
    double standardError = (1 - 0.605 * 0.605) / Math.sqrt(adults.size());
    assertThat(new PearsonsCorrelation().correlation(logKa1, logKa2))
        .isCloseTo(0.605, within(Sampling.Z * standardError));
    Sampling.assertMean(logKa2, -4.1828, 0);
    Sampling.assertSd(logKa2, 0.3066, 0);
  }

  @ParameterizedTest
  @EnumSource(Population.class)
  void theTitratedBolusJustMeetsItsGoalInTheOracle(Population population) {
    for (Subject subject : Trials.subjects(population, 25)) {
      UvaEquations body =
          new UvaEquations(
              subject.firstBody().physiology(),
              PhysiologyModel.UVA_2008,
              UvaEquations.dormandPrince());
      body.eat(50);
      body.bolus(50 / subject.firstBody().carbRatioGPerU());
      double aboveBasal = Double.NaN;
      double aboveFloor = Double.POSITIVE_INFINITY;
      for (int minute = 1; minute <= 480; minute++) {
        body.step();
        aboveFloor = Math.min(aboveFloor, body.bgMgDl() - 90);
        aboveBasal =
            minute == 180
                ? body.bgMgDl() - subject.firstBody().physiology().restingMgDl()
                : aboveBasal;
      }
      assertThat(Math.min(aboveBasal, aboveFloor)).as(subject.id()).isCloseTo(0, within(1.0));
    }
  }

  @Test
  void therapiesFollowTheirFormulasUnlessStated() {
    Map<UvaParameter, Double> given = new EnumMap<>(UvaParameter.class);
    Physiology drawn = Trials.subjects(Population.ADULT, 1).get(0).firstBody().physiology();
    UvaParameter.primary().forEach(p -> given.put(p, drawn.get(p)));
    given.putAll(Map.of(UvaParameter.BW, 50.0, UvaParameter.U2SS, 2.0, UvaParameter.GB, 130.0));
    Physiology physiology = UvaPhysiology.of(given); // 2 pmol/kg/min at 50 kg is 1 U/h.

    TitratedBody adult =
        TitratedBody.of(
            physiology.atRest(RapidInsulin.STANDARD), Population.ADULT, 11, 220, Map.of());
    assertThat(adult.dailyInsulinU()).isCloseTo(20 + 24, within(1e-9));
    assertTherapy(adult.therapy(TherapyMethod.DAVIDSON), 7.0147, 38.636, 0.86167, 130);
    assertTherapy(adult.therapy(TherapyMethod.TITRATED), 11, 38.636, 1, 130);

    double mealScale = DESIGN.mealScale(Population.CHILD, physiology.weightKg());
    TitratedBody child =
        TitratedBody.of(
            physiology.atRest(RapidInsulin.STANDARD),
            Population.CHILD,
            11,
            mealScale * 220,
            Map.of(SubjectColumn.BASAL_U_PER_H, 0.4));
    assertThat(mealScale).isEqualTo(50.0 / 70);
    assertTherapy(child.therapy(TherapyMethod.TITRATED), 11, 44.403, 0.4, 130);
  }

  private static void assertTherapy(Therapy therapy, double... expected) {
    assertThat(
            new double[] {
              therapy.carbRatioGPerU(),
              therapy.correctionFactorMgDlPerU(),
              therapy.basalUPerH(),
              therapy.targetMgDl()
            })
        .containsExactly(expected, within(1e-3));
  }

  @Test
  void theYoungNeedInsulinForTheirSmallerMeals() {
    Subject child = Trials.subjects(Population.CHILD, 1).get(0);
    TitratedBody body = child.firstBody();
    assertThat(body.dailyInsulinU())
        .isCloseTo(
            220 * child.weightKg() / 70 / body.carbRatioGPerU()
                + 24 * body.physiology().steadyBasalUPerH(),
            within(1e-9));
  }

  @Test
  void habitsHaveThePublishedShares() {
    int n = 50_000;
    List<Habits> habits =
        IntStream.range(0, n).mapToObj(i -> DESIGN.habits("s" + i, Map.of())).toList();
    Sampling.assertShare(habits.stream().filter(h -> h.symptomsMgDl() < 50).count(), n, 0.25, 0);
    assertThat(habits).allMatch(h -> h.symptomsMgDl() >= 40 && h.symptomsMgDl() < 60);
    Map.of(70.0, 0.26, 80.0, 0.60, Habits.LOW_ALERT_OFF, 0.14)
        .forEach(
            (value, share) ->
                Sampling.assertShare(
                    habits.stream().filter(h -> h.lowAlertMgDl() == value).count(), n, share, 0));
    Map.of(
            180.0,
            0.21,
            200.0,
            0.27,
            250.0,
            0.24,
            300.0,
            0.14,
            350.0,
            0.03,
            400.0,
            0.01,
            Habits.HIGH_ALERT_OFF,
            0.10)
        .forEach(
            (value, share) ->
                Sampling.assertShare(
                    habits.stream().filter(h -> h.highAlertMgDl() == value).count(), n, share, 0));
    Map.of(0, 0.67, 1, 0.13, 2, 0.13, 3, 0.07)
        .forEach(
            (value, share) ->
                Sampling.assertShare(
                    habits.stream().filter(h -> h.postMealChecks() == value).count(), n, share, 0));
    Map.of(
            "HHH", 0.10, "HHL", 0.05, "HLH", 0.05, "HLL", 0.10, "LHH", 0.20, "LHL", 0.20, "LLH",
            0.30)
        .forEach(
            (name, share) ->
                Sampling.assertShare(
                    IntStream.range(0, n)
                        .filter(i -> DESIGN.sensitivityPattern("s" + i).name().equals(name))
                        .count(),
                    n,
                    share,
                    0));
  }
}
