package org.glucotrial.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.glucotrial.mishap.MishapSetting;
import org.glucotrial.person.behaviour.RuleSetting;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.lifestyle.Lifestyle;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.setting.Setting;
import org.glucotrial.setting.SettingSource;
import org.glucotrial.setting.Settings;
import org.junit.jupiter.api.Test;

class SharedDrawsTest {
  private static final Setting SNACKS = MishapSetting.SNACKS_PER_DAY;
  private static final Setting SIZE = MishapSetting.SNACK_MEAN_G;

  @Test
  void aDrawIsSharedExactlyWhereAllThatItReadIsEqual() {
    SharedDraws<String, double[]> draws =
        new SharedDraws<>(
            (input, settings) -> new double[] {settings.get(SNACKS) == 0 ? 0 : settings.get(SIZE)});
    Settings none = Settings.STANDARD;
    Settings some = none.with(SNACKS, 1).with(SIZE, 20);

    assertThat(draws.get("a", none.with(SIZE, 30))).isSameAs(draws.get("a", none));
    assertThat(draws.get("a", some)).containsExactly(20);
    assertThat(draws.get("a", some.with(SIZE, 30))).containsExactly(30);
    assertThat(draws.get("a", some.with(RuleSetting.BASAL_SCALE, 2)))
        .isSameAs(draws.get("a", some));
    assertThat(draws.get("b", some)).isNotSameAs(draws.get("a", some));
  }

  @Test
  void aDrawCannotKeepItsSettingsForLater() {
    SettingSource kept =
        new SharedDraws<String, SettingSource>((input, settings) -> settings)
            .get("", Settings.STANDARD);
    assertThatThrownBy(() -> kept.get(SIZE)).hasMessageContaining("snack-mean-g");
  }

  @Test
  void noSettingOfOneArmReachesAnotherThroughTheirScenario() {
    Subject subject = Trials.subjects(Population.CHILD, 1).get(0);
    Settings usual =
        Lifestyle.FREE_LIVING.settings(
            Settings.STANDARD.with(MishapSetting.LOST_CONNECTIONS_PER_DAY, 2),
            false,
            PhysiologyModel.UVA_VARIABLE);
    Scenario shared = new Scenario(1, subject, 1, 3);
    for (Setting setting : Arm.SETTINGS) {
      Setting.Spec spec = setting.spec();
      Arm changed =
          Trials.g6WithGaps(
              ImposedHabits.NONE,
              usual.with(setting, usual.get(setting) == spec.max() ? spec.min() : spec.max()));
      List<RunResult> results =
          MinuteLoop.simulate(
              List.of(
                  new Run(shared, Trials.g6WithGaps(ImposedHabits.NONE, usual), false),
                  new Run(shared, changed, false),
                  new Run(new Scenario(1, subject, 1, 3), changed, false)));
      assertThat(results.get(1))
          .as(setting.key())
          .usingRecursiveComparison()
          .withEqualsForType(Double::equals, Double.class)
          .isEqualTo(results.get(2));
    }
  }
}
