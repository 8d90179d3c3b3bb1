package org.glucotrial.cohort;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.glucotrial.physiology.SensitivityPattern;
import org.glucotrial.random.Purpose;
import org.glucotrial.random.RandomStream;
import org.glucotrial.random.Shares;
import org.glucotrial.random.StreamKey;
import org.glucotrial.setting.Settings;

/**
 * All that shapes a cohort beside physiology. The standard shares are those of Vettoretti 2017,
 * 4.1.1.
 */
public record CohortDesign(
    long seed,
    Settings settings,
    Shares<Double> lowAlertsMgDl,
    Shares<Double> highAlertsMgDl,
    Shares<Double> postMealChecks)
    implements Serializable {

  public static CohortDesign standard(long seed) {
    return new CohortDesign(
        seed,
        Settings.STANDARD,
        new Shares<>(List.of(70.0, 80.0, Habits.LOW_ALERT_OFF), List.of(26.0, 60.0, 14.0)),
        new Shares<>(
            List.of(180.0, 200.0, 250.0, 300.0, 350.0, 400.0, Habits.HIGH_ALERT_OFF),
            List.of(21.0, 27.0, 24.0, 14.0, 3.0, 1.0, 10.0)),
        new Shares<>(List.of(0.0, 1.0, 2.0, 3.0), List.of(67.0, 13.0, 13.0, 7.0)));
  }

  /** A subject's habits: those stated, and the rest drawn as if none had been. */
  public Habits habits(String subject, Map<Trait, Double> stated) {
    RandomStream random = StreamKey.of(seed, subject).stream(Purpose.HABITS);
    boolean impaired = 100 * random.uniform() < settings.get(CohortSetting.IMPAIRED_AWARENESS_PCT);
    double aboveLowest = random.uniform() * settings.get(CohortSetting.AWARENESS_SPREAD_MGDL);
    double normalMgDl = settings.get(CohortSetting.NORMAL_AWARENESS_FROM_MGDL) + aboveLowest;
    double impairedMgDl = settings.get(CohortSetting.IMPAIRED_AWARENESS_FROM_MGDL) + aboveLowest;
    Double symptomsMgDl = stated.get(Trait.SYMPTOMS_MGDL);
    return new Habits(
        symptomsMgDl == null
            ? impaired
            : symptomsMgDl < settings.get(CohortSetting.NORMAL_AWARENESS_FROM_MGDL),
        stated.getOrDefault(Trait.SYMPTOMS_MGDL, impaired ? impairedMgDl : normalMgDl),
        normalMgDl,
        impairedMgDl,
        stated.getOrDefault(Trait.LOW_ALERT_MGDL, lowAlertsMgDl.draw(random)),
        stated.getOrDefault(Trait.HIGH_ALERT_MGDL, highAlertsMgDl.draw(random)),
        stated.getOrDefault(Trait.POST_MEAL_CHECKS, postMealChecks.draw(random)).intValue());
  }

  SensitivityPattern sensitivityPattern(String subject) {
    return SensitivityPattern.draw(StreamKey.of(seed, subject).stream(Purpose.SENSITIVITY_PATTERN));
  }
}
