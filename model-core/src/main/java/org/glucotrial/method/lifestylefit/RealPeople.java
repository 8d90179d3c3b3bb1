package org.glucotrial.method.lifestylefit;

import java.util.List;
import java.util.stream.Stream;
import org.glucotrial.mishap.MishapSetting;
import org.glucotrial.person.behaviour.RuleSetting;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.lifestyle.TraitSetting;
import org.glucotrial.person.physiology.BodySetting;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.setting.Setting;

/** An age group's real figures, and the settings that are fitted to them. */
public enum RealPeople {
  /**
   * REPLACE-BG's baseline (Aleppo et al. 2017), and the shapes of 31 adults of T1D-UOM,
   * BrisT1D-Open and HUPA-UCM.
   */
  ADULT(Population.ADULT),

  /**
   * The baseline of ages 6 to 13 in the Omnipod 5 trial, at second hand. The insulin is assumed.
   */
  CHILD(Population.CHILD);

  /** A setting to fit, where its search starts, and how far from there is thought likely. */
  public record Unknown(Setting setting, double start, double priorSd) {}

  /** Settings that are fitted together, with all others held. */
  public record Stage(List<Unknown> unknowns, List<Target> targets) {}

  private static final int REPLACE_BG = 226;
  private static final int SHAPES = 31;
  private static final int OMNIPOD_5 = 112;

  /** The last three are part of a life, and so hold for the other body too. */
  private static final List<Unknown> HOVORKA_ADULTS =
      List.of(
          new Unknown(BodySetting.NEED_DRIFT_LOG_SD, 0.35, 0.1),
          new Unknown(BodySetting.NEED_DRIFT_HOURS, 2, 1),
          new Unknown(BodySetting.NEED_RHYTHM_LOG_AMPLITUDE, 0.14, 0.1),
          new Unknown(BodySetting.GLUCOSE_FLOW_SD_MG_PER_KG_MIN, 0.5, 0.2),
          new Unknown(BodySetting.GLUCOSE_FLOW_SLEEP_SCALE, 1, 0.2),
          new Unknown(TraitSetting.BASAL_ERROR_LOG_SD, 0.2, 0.1),
          new Unknown(TraitSetting.BOLUS_ERROR_LOG_SD, 0.2, 0.1),
          new Unknown(TraitSetting.ADULT_BASAL_BIAS, 0.84, 0.1),
          new Unknown(TraitSetting.ADULT_BOLUS_BIAS, 0.8, 0.15),
          new Unknown(MishapSetting.ALERT_DELAY_MIN, 20, 5),
          new Unknown(RuleSetting.TREATMENT_SCALE, 1.1, 0.3),
          new Unknown(RuleSetting.NIGHT_TREATMENT_G, 35, 8));

  private static final List<Unknown> UVA_ADULTS =
      List.of(
          new Unknown(BodySetting.NEED_DRIFT_LOG_SD, 0.3, 0.1),
          new Unknown(BodySetting.NEED_DRIFT_HOURS, 4, 2),
          new Unknown(BodySetting.NEED_RHYTHM_LOG_AMPLITUDE, 0.2, 0.1),
          new Unknown(BodySetting.GLUCOSE_FLOW_SD_MG_PER_KG_MIN, 1.8, 0.5),
          new Unknown(BodySetting.GLUCOSE_FLOW_SLEEP_SCALE, 0.7, 0.2),
          new Unknown(TraitSetting.BASAL_ERROR_LOG_SD, 0.25, 0.1),
          new Unknown(TraitSetting.BOLUS_ERROR_LOG_SD, 0.2, 0.1),
          new Unknown(TraitSetting.ADULT_BASAL_BIAS, 1, 0.2),
          new Unknown(TraitSetting.ADULT_BOLUS_BIAS, 0.9, 0.2),
          new Unknown(TraitSetting.TARGET_BIAS_MGDL, -25, 15));

  private final Population population;

  RealPeople(Population population) {
    this.population = population;
  }

  public Population population() {
    return population;
  }

  public List<Target> targets() {
    return Stream.concat(ofAFortnight().stream(), ofHalfAYear().stream()).toList();
  }

  private List<Target> ofHalfAYear() {
    return this == CHILD
        ? List.of()
        : List.of(
            new Target(Fortnights.SD, Target.Statistic.MEDIAN, 6.2, 0.4),
            change(1, 8.4),
            change(2, 8.7),
            change(6, 9.8),
            change(13, 10.4));
  }

  private List<Target> ofAFortnight() {
    return switch (this) {
      case ADULT ->
          Stream.of(
                  List.of(
                      Target.mean("mean_mgdl", 160, 22, REPLACE_BG),
                      Target.sd("mean_mgdl", 22, REPLACE_BG),
                      Target.mean("pct_70_180", 64, 13, REPLACE_BG),
                      Target.sd("pct_70_180", 13, REPLACE_BG)),
                  Target.quartiles("cv_pct", 36.5, 33, 41, REPLACE_BG),
                  Target.quartiles("pct_below_70", 3.2, 1.6, 4.6, REPLACE_BG),
                  Target.quartiles("pct_above_250", 7.7, 4, 14, REPLACE_BG),
                  List.of(
                      Target.median("change_15", 14.3, 12.0, 18.3, SHAPES),
                      Target.median("memory_1h", 0.66, 0.53, 0.76, SHAPES),
                      Target.median("memory_3h", 0.17, 0.07, 0.27, SHAPES),
                      Target.median("memory_24h", 0.13, 0.09, 0.25, SHAPES),
                      Target.median("sd_at_4", 47, 37, 62, SHAPES),
                      Target.median("sd_of_days", 19, 12, 23, SHAPES),
                      Target.median("time_of_day", 15, 11, 21, SHAPES)),
                  // From BrisT1D-Open, T1D-UOM, JDRF 2008 and SWITCH. These standard errors are
                  // assumed.
                  List.of(
                      new Target("pct_below_50", Target.Statistic.MEDIAN, 0.35, 0.1),
                      new Target(SimulatedPeople.LOWS, Target.Statistic.MEAN, 1, 0.07),
                      new Target(SimulatedPeople.LOWS, Target.Statistic.MEDIAN, 1, 0.07),
                      new Target(SimulatedPeople.LOW_MINUTES, Target.Statistic.MEDIAN, 45, 6),
                      new Target(SimulatedPeople.REBOUNDS, Target.Statistic.MEDIAN, 33, 5),
                      new Target(SimulatedPeople.RESCUE, Target.Statistic.MEAN, 30, 2),
                      new Target(SimulatedPeople.CEILING, Target.Statistic.MEAN, 0.3, 0.1),
                      new Target(SimulatedPeople.BOLUSES, Target.Statistic.MEAN, 6.8, 0.7)))
              .flatMap(List::stream)
              .toList();
      case CHILD ->
          List.of(
              Target.mean("mean_mgdl", 183, 32, OMNIPOD_5),
              Target.sd("mean_mgdl", 32, OMNIPOD_5),
              Target.mean("cv_pct", 37.5, 5.1, OMNIPOD_5),
              Target.mean("pct_70_180", 52.5, 15.6, OMNIPOD_5),
              Target.sd("pct_70_180", 15.6, OMNIPOD_5),
              Target.median("pct_below_70", 1.4, 0.4, 2.7, OMNIPOD_5),
              Target.mean("pct_above_250", 19.1, 13.1, OMNIPOD_5),
              new Target(SimulatedPeople.CEILING, Target.Statistic.MEAN, 1.35, 0.3),
              new Target(SimulatedPeople.INSULIN, Target.Statistic.MEDIAN, 0.8, 0.02));
    };
  }

  private static Target change(int fortnights, double sd) {
    return new Target(Fortnights.change(fortnights), Target.Statistic.ROOT_MEAN_SQUARE, sd, 0.4);
  }

  /**
   * In their order. Half years are slow to simulate, so the two drifts that they decide come apart.
   */
  public List<Stage> stages(PhysiologyModel physiology) {
    boolean hovorka = physiology.equals(PhysiologyModel.HOVORKA);
    if (this == CHILD) {
      return List.of(new Stage(ofChildren(hovorka), ofAFortnight()));
    }
    return List.of(
        new Stage(
            List.of(
                new Unknown(BodySetting.SLOW_NEED_DRIFT_LOG_SD, hovorka ? 0.08 : 0.15, 0.08),
                new Unknown(BodySetting.LONG_NEED_DRIFT_LOG_SD, hovorka ? 0.08 : 0.15, 0.08)),
            ofHalfAYear()),
        new Stage(hovorka ? HOVORKA_ADULTS : UVA_ADULTS, ofAFortnight()));
  }

  private static List<Unknown> ofChildren(boolean hovorka) {
    Stream<Unknown> all =
        Stream.of(
            new Unknown(TraitSetting.YOUTH_BASAL_BIAS, 0.8, 0.2),
            new Unknown(TraitSetting.YOUTH_BOLUS_BIAS, 1, 0.2),
            new Unknown(TraitSetting.YOUTH_VARIABILITY_SCALE, 0.8, 0.15),
            new Unknown(TraitSetting.YOUTH_ERROR_SCALE, 1.1, 0.15));
    return (hovorka
            ? all
            : Stream.concat(
                all, Stream.of(new Unknown(TraitSetting.YOUTH_INSULIN_NEED_SCALE, 1.5, 0.5))))
        .toList();
  }
}
