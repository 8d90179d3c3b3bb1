package org.glucotrial.person.cohort;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.glucotrial.numeric.random.Purpose;
import org.glucotrial.numeric.random.RandomStream;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.numeric.random.WeightedChoice;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.SensitivityPattern;
import org.glucotrial.person.physiology.TestMeal;
import org.glucotrial.setting.Settings;

/** All that shapes a cohort. The standard shares are those of Vettoretti 2017, 4.1.1. */
public record CohortDesign(
    long seed,
    Settings settings,
    WeightedChoice<Double> lowAlertsMgDl,
    WeightedChoice<Double> highAlertsMgDl,
    WeightedChoice<Double> postMealChecks)
    implements Serializable {

  public static CohortDesign standard(long seed) {
    return new CohortDesign(
        seed,
        Settings.STANDARD,
        new WeightedChoice<>(List.of(70.0, 80.0, Habits.LOW_ALERT_OFF), List.of(26.0, 60.0, 14.0)),
        new WeightedChoice<>(
            List.of(180.0, 200.0, 250.0, 300.0, 350.0, 400.0, Habits.HIGH_ALERT_OFF),
            List.of(21.0, 27.0, 24.0, 14.0, 3.0, 1.0, 10.0)),
        new WeightedChoice<>(List.of(0.0, 1.0, 2.0, 3.0), List.of(67.0, 13.0, 13.0, 7.0)));
  }

  /** A subject's habits: those stated, and the rest drawn as if none had been. */
  public Habits habits(String subject, Map<SubjectColumn, Double> stated) {
    RandomStream random = StreamKey.of(seed, subject).stream(Purpose.HABITS);
    boolean impaired = 100 * random.uniform() < settings.get(CohortSetting.IMPAIRED_AWARENESS_PCT);
    double aboveLowest = random.uniform() * settings.get(CohortSetting.AWARENESS_SPREAD_MGDL);
    double normalMgDl = settings.get(CohortSetting.NORMAL_AWARENESS_FROM_MGDL) + aboveLowest;
    double impairedMgDl = settings.get(CohortSetting.IMPAIRED_AWARENESS_FROM_MGDL) + aboveLowest;
    Double symptomsMgDl = stated.get(SubjectColumn.SYMPTOMS_MGDL);
    return new Habits(
        symptomsMgDl == null
            ? impaired
            : symptomsMgDl < settings.get(CohortSetting.NORMAL_AWARENESS_FROM_MGDL),
        stated.getOrDefault(SubjectColumn.SYMPTOMS_MGDL, impaired ? impairedMgDl : normalMgDl),
        normalMgDl,
        impairedMgDl,
        stated.getOrDefault(SubjectColumn.LOW_ALERT_MGDL, lowAlertsMgDl.draw(random)),
        stated.getOrDefault(SubjectColumn.HIGH_ALERT_MGDL, highAlertsMgDl.draw(random)),
        stated
            .getOrDefault(SubjectColumn.POST_MEAL_CHECKS, postMealChecks.draw(random))
            .intValue());
  }

  SensitivityPattern sensitivityPattern(String subject) {
    return SensitivityPattern.draw(StreamKey.of(seed, subject).stream(Purpose.SENSITIVITY_PATTERN));
  }

  TestMeal testMeal() {
    return new TestMeal(
        settings.get(CohortSetting.TITRATION_MEAL_G),
        settings.whole(CohortSetting.TITRATION_RETURN_MIN),
        settings.get(CohortSetting.TITRATION_FLOOR_MGDL),
        settings.whole(CohortSetting.TITRATION_WATCH_MIN));
  }

  /** The factor on a subject's meals: the young eat in proportion to their weight. */
  double mealScale(Population population, double weightKg) {
    return population == Population.ADULT
        ? 1
        : Math.min(1, weightKg / settings.get(CohortSetting.FULL_MEAL_WEIGHT_KG));
  }
}
