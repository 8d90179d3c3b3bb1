package org.glucotrial.method.lifestylefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.glucotrial.person.behaviour.RuleSetting;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.lifestyle.Lifestyle;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.setting.Setting;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Trials;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures here were fitted, on another seed: this guards the fit, and validates nothing. */
class LifestyleFitTest {
  private static SimulatedPeople people(String physiology, Population population, int size) {
    return new SimulatedPeople(
        PhysiologyModel.byKey().get(physiology),
        Trials.subjects(population, size),
        1,
        Settings.STANDARD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hovorka", "uva-variable"})
  void adultsHaveTheOutcomesAndTheShapeOfRealOnes(String physiology) {
    SimulatedPeople adults = people(physiology, Population.ADULT, 1000);

    assertThat(adults.get("mean_mgdl").mean()).isBetween(155.0, 165.0);
    assertThat(adults.get("mean_mgdl").sd()).isBetween(18.0, 26.0);
    assertThat(adults.get("cv_pct").median()).isBetween(34.0, 39.0);
    assertThat(adults.get("pct_70_180").mean()).isBetween(61.0, 67.0);
    assertThat(adults.get("pct_70_180").sd()).isBetween(10.0, 16.0);
    assertThat(adults.get("pct_below_70").median()).isBetween(2.2, 4.2);
    assertThat(adults.get("pct_above_250").median()).isBetween(6.0, 10.0);
    // The quartiles of 31 real adults.
    assertThat(adults.get("change_15").median()).isBetween(12.0, 18.3);
    assertThat(adults.get("memory_1h").median()).isBetween(0.53, 0.76);
    assertThat(adults.get("memory_3h").median()).isBetween(0.07, 0.27);
    assertThat(adults.get("memory_24h").median()).isBetween(0.09, 0.25);
    assertThat(adults.get("sd_at_4").median()).isBetween(37.0, 62.0);
    assertThat(adults.get("sd_of_days").median()).isBetween(12.0, 23.0);
    assertThat(adults.get("time_of_day").median()).isBetween(11.0, 21.0);
    assertThat(adults.count(SimulatedPeople.LOWEST_BG, mgDl -> mgDl < 20)).isLessThan(1000 / 200);
  }

  @Test
  @Tag("slow")
  void onHovorkasBodyLowsHighsAndHalfYearsAreLikeRealOnes() {
    SimulatedPeople adults = people("hovorka", Population.ADULT, 1000);
    SimulatedPeople children = people("hovorka", Population.CHILD, 1000);

    assertThat(adults.get(SimulatedPeople.LOWS).mean()).isBetween(0.8, 1.2);
    assertThat(adults.get(SimulatedPeople.LOWS).median()).isBetween(0.8, 1.2);
    assertThat(RealPeople.ADULT.targets())
        .filteredOn(target -> target.statistic() == Target.Statistic.ROOT_MEAN_SQUARE)
        .hasSize(4)
        .allSatisfy(target -> assertThat(target.in(adults)).isCloseTo(target.value(), within(1.0)));
    assertThat(children.get(SimulatedPeople.CEILING).mean()).isLessThan(2.5);
    assertThat(children.count(SimulatedPeople.HIGHEST_BG, mgDl -> mgDl > 600))
        .isLessThan(1000 / 20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hovorka", "uva-variable"})
  @Tag("slow")
  void childrenComeNearTheirTableOnPlausibleFoodAndInsulin(String physiology) {
    SimulatedPeople children = people(physiology, Population.CHILD, 1000);

    assertThat(children.get("pct_70_180").mean()).isCloseTo(52.5, within(3.0));
    assertThat(children.get("pct_above_250").mean()).isCloseTo(19.1, within(5.0));
    assertThat(children.get(SimulatedPeople.INSULIN).median()).isBetween(0.7, 1.0);
    assertThat(children.get(SimulatedPeople.CARBS).median()).isBetween(170.0, 270.0);
    assertThat(children.count(SimulatedPeople.LOWEST_BG, mgDl -> mgDl < 20)).isLessThan(1000 / 200);
  }

  @Test
  void theSearchFindsAPlantedAnswerAndLeavesAnIdleSettingAtItsStart() {
    Settings fitted =
        new LifestyleFit(
                List.of(
                    new RealPeople.Unknown(RuleSetting.BASAL_SCALE, 1, 0.2),
                    new RealPeople.Unknown(RuleSetting.CARB_RATIO_SCALE, 1, 0.2),
                    new RealPeople.Unknown(RuleSetting.TREND_RULE_SCALE, 2, 1)),
                tried -> {
                  double basal = tried.get(RuleSetting.BASAL_SCALE);
                  double ratio = tried.get(RuleSetting.CARB_RATIO_SCALE);
                  return new double[] {500 * (basal * ratio - 1.2), 500 * (basal / ratio - 1.875)};
                })
            .run(20, squares -> {});

    assertThat(fitted.get(RuleSetting.BASAL_SCALE)).isCloseTo(1.5, within(0.011));
    assertThat(fitted.get(RuleSetting.CARB_RATIO_SCALE)).isCloseTo(0.8, within(0.011));
    assertThat(fitted.get(RuleSetting.TREND_RULE_SCALE)).isEqualTo(2);
  }

  @Test
  void theSettingsMarkedAsFittedAreThoseThatTheFitMoves() {
    assertThat(markedAsFitted(PhysiologyModel.HOVORKA))
        .containsExactlyInAnyOrderElementsOf(moved(PhysiologyModel.HOVORKA));
    assertThat(markedAsFitted(PhysiologyModel.UVA_VARIABLE))
        .containsAll(moved(PhysiologyModel.UVA_VARIABLE))
        .isSubsetOf(
            Stream.concat(
                    moved(PhysiologyModel.UVA_VARIABLE).stream(),
                    moved(PhysiologyModel.HOVORKA).stream())
                .toList());
  }

  private static List<Setting> markedAsFitted(PhysiologyModel physiology) {
    return Lifestyle.FREE_LIVING.defaults(physiology).stream()
        .filter(value -> value.basis() == Lifestyle.Basis.FITTED)
        .map(Lifestyle.Value::setting)
        .toList();
  }

  private static List<Setting> moved(PhysiologyModel physiology) {
    return Stream.of(RealPeople.values())
        .flatMap(real -> real.stages(physiology).stream())
        .flatMap(stage -> stage.unknowns().stream())
        .map(RealPeople.Unknown::setting)
        .toList();
  }
}
