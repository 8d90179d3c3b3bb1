package org.glucotrial.person.behaviour;

import java.util.ArrayList;
import java.util.List;
import org.glucotrial.mishap.Mishap;
import org.glucotrial.mishap.MishapSetting;
import org.glucotrial.numeric.random.Purpose;
import org.glucotrial.numeric.random.RandomStream;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.setting.Clock;
import org.glucotrial.setting.Settings;

/** When someone who is slow, or a sound sleeper, gets round to an alert, advice or symptoms. */
final class ResponseDelays {
  private final Settings settings;
  private final StreamKey key;
  private final boolean answersAtOnce;
  private final List<Mishap> sleptThrough = new ArrayList<>();

  ResponseDelays(Settings settings, StreamKey key) {
    this.settings = settings;
    this.key = key;
    answersAtOnce =
        !settings.changesAny(
            List.of(
                MishapSetting.ALERT_DELAY_MIN,
                MishapSetting.SYMPTOM_DELAY_MIN,
                MishapSetting.ALERT_SLEEP_THROUGH_CHANCE,
                MishapSetting.SYMPTOM_SLEEP_THROUGH_CHANCE));
  }

  /**
   * When a cue of this minute is answered; never if it is slept through. Draws are keyed by the
   * minute, so alerts that sound together are answered together.
   */
  int answerMinute(Cue cue, int minute, boolean awake) {
    if (answersAtOnce) {
      return minute;
    }
    boolean felt = cue == Cue.SYMPTOMS;
    MishapSetting sleepChance =
        felt
            ? MishapSetting.SYMPTOM_SLEEP_THROUGH_CHANCE
            : MishapSetting.ALERT_SLEEP_THROUGH_CHANCE;
    if (!awake
        && key.stream(felt ? Purpose.SYMPTOM_SLEEP : Purpose.ALERT_SLEEP, minute).uniform()
            < settings.get(sleepChance)) {
      sleptThrough.add(
          Mishap.at(
              felt ? Mishap.Kind.SLEPT_THROUGH_SYMPTOMS : Mishap.Kind.SLEPT_THROUGH_ALERT, minute));
      return Clock.NEVER;
    }
    MishapSetting delay = felt ? MishapSetting.SYMPTOM_DELAY_MIN : MishapSetting.ALERT_DELAY_MIN;
    RandomStream random = key.stream(felt ? Purpose.SYMPTOM_DELAY : Purpose.ALERT_DELAY, minute);
    return minute + delay.delayMin(settings, random.uniform());
  }

  List<Mishap> sleptThrough() {
    return sleptThrough;
  }
}
