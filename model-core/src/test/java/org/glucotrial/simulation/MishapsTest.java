package org.glucotrial.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.glucotrial.Sampling;
import org.glucotrial.device.algorithm.ClosedLoop;
import org.glucotrial.device.gap.LostConnections;
import org.glucotrial.device.gap.Wear;
import org.glucotrial.device.pump.ControllerChoice;
import org.glucotrial.device.sensor.CompressionLows;
import org.glucotrial.device.sensor.IdealSensor;
import org.glucotrial.device.sensor.SensorSetting;
import org.glucotrial.mishap.Mishap;
import org.glucotrial.mishap.Mishap.Kind;
import org.glucotrial.mishap.MishapSetting;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.outcome.Metric;
import org.glucotrial.person.behaviour.RuleSetting;
import org.glucotrial.person.behaviour.Script;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.meal.Eater;
import org.glucotrial.person.meal.MealMishaps;
import org.glucotrial.person.meal.MealPlan;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.setting.Clock;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Trace.Channel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MishapsTest {
  private static final List<Subject> ADULTS = Trials.subjects(Population.ADULT, 32);
  private static final StreamKey KEY = StreamKey.of(1, "mishaps");
  private static final Settings ALL_ON =
      new Settings(
          Map.of(
              MishapSetting.COMPRESSION_LOW_SCALE, 5.0,
              MishapSetting.LOST_CONNECTIONS_PER_DAY, 2.0,
              MishapSetting.ALERT_DELAY_MIN, 15.0,
              MishapSetting.SYMPTOM_DELAY_MIN, 10.0,
              MishapSetting.ALERT_SLEEP_THROUGH_CHANCE, 0.5,
              MishapSetting.MISSED_BOLUS_CHANCE, 0.2,
              MishapSetting.LATE_BOLUS_CHANCE, 0.3,
              MishapSetting.SNACKS_PER_DAY, 1.5));

  private static List<RunResult> simulate(Settings settings, boolean traced) {
    return Trials.simulate(
        traced ? ADULTS.subList(0, 2) : ADULTS,
        Trials.g6WithGaps(ImposedHabits.NONE, settings),
        12,
        traced);
  }

  private static List<Mishap> of(Kind kind, List<Mishap> mishaps) {
    return mishaps.stream().filter(mishap -> mishap.kind() == kind).toList();
  }

  private static double[] values(List<Mishap> mishaps, ToDoubleFunction<Mishap> value) {
    return mishaps.stream().mapToDouble(value).toArray();
  }

  @Test
  void compressionLowsHaveThePublishedRatesAndSizes() {
    int days = 20_000;
    List<Mishap> lows = new CompressionLows(KEY, days, 1).mishaps();
    long atNight = lows.stream().filter(low -> low.startMinute() % 1440 < 480).count();
    Sampling.assertShare(atNight, days * 96L, 0.0014, 0);
    Sampling.assertShare(lows.size() - atNight, days * 192L, 0.0003, 0);
    Sampling.assertMean(values(lows, low -> Math.log(low.depthMgDl())), 3.17, 0);
    Sampling.assertSd(values(lows, low -> Math.log(low.depthMgDl())), 0.57, 0);
    Sampling.assertMean(values(lows, low -> Math.log(low.durationMin())), 3.19, 0);
    Sampling.assertSd(values(lows, low -> Math.log(low.durationMin())), 0.42, 0);
  }

  @Test
  void aCompressionLowSinksAndRecoversWithOneTimeConstant() {
    CompressionLows lows = new CompressionLows(KEY, 20_000, 0.3);
    List<Double> tausMin = new ArrayList<>();
    for (int i = 1; i < lows.mishaps().size() - 1; i++) {
      Mishap low = lows.mishaps().get(i);
      int onset = low.startMinute() / 5;
      // Its first sample tells tau only if the pressure is still on, and no other low is near.
      if (low.durationMin() < 5
          || lows.dipMgDl(onset) > 0
          || lows.mishaps().get(i + 1).startMinute() < low.startMinute() + 200) {
        continue;
      }
      double tauMin = -5 / Math.log(1 - lows.dipMgDl(onset + 1) / low.depthMgDl());
      tausMin.add(tauMin);
      int after = (int) (low.durationMin() / 5) + 2;
      assertThat((double) lows.dipMgDl(onset + after))
          .as("%s", low)
          .isCloseTo(
              low.depthMgDl()
                  * (Math.exp((low.durationMin() - 5 * after) / tauMin)
                      - Math.exp(-5 * after / tauMin)),
              within(0.01));
    }
    Sampling.assertMean(tausMin.stream().mapToDouble(tau -> tau).toArray(), 2.35 * 4.81, 0);
  }

  @Test
  void compressionMovesTheReadingsOfEverySensorAndNotGlucose() {
    Arm arm =
        Trials.scripted(
            new Script(List.of(), Map.of()),
            PhysiologyModel.UVA_2008,
            new IdealSensor(),
            Settings.STANDARD.with(MishapSetting.COMPRESSION_LOW_SCALE, 10));
    Scenario scenario = new Scenario(1, ADULTS.get(0), 1, 15);
    Trace trace = MinuteLoop.simulate(List.of(new Run(scenario, arm, true))).get(0).trace();
    CompressionLows lows = new CompressionLows(scenario.key(), 15, 10);
    assertThat(lows.mishaps()).anyMatch(low -> low.startMinute() > 10 * 1440);
    for (int minute = 0; minute < trace.minutes(); minute += 5) {
      assertThat(trace.get(Channel.BG_MGDL, minute))
          .isCloseTo(trace.get(Channel.BG_MGDL, 0), within(0.01));
      assertThat(trace.get(Channel.CGM_MGDL, minute))
          .isCloseTo(
              Math.max(40, trace.get(Channel.BG_MGDL, minute) - lows.dipMgDl(minute / 5)),
              within(0.501));
    }
  }

  @Test
  void lostConnectionsHaveTheirRateAndLength() {
    List<Mishap> losses = new LostConnections(KEY, 3000, 2, 30).mishaps();
    Sampling.assertShare(losses.size(), 3000 * 288L, 2.0 / 288, 0);
    Sampling.assertMean(values(losses, Mishap::durationMin), 30, 0);
    assertThat(values(new LostConnections(KEY, 30, 2, 5).mishaps(), Mishap::durationMin))
        .containsOnly(5);
  }

  @Test
  void aReadingIsMissingIfEitherSourceTakesItAndTheGapsSaySo() {
    Settings gappy = Settings.STANDARD.with(SensorSetting.GAP_RATE_SCALE, 50);
    Trace own = simulate(gappy, true).get(0).trace();
    RunResult both = simulate(gappy.with(MishapSetting.LOST_CONNECTIONS_PER_DAY, 8), true).get(0);
    int missing = 0;
    for (int sample = 0; sample < 12 * 288; sample++) {
      int minute = 5 * sample;
      boolean lost =
          both.mishaps().stream()
              .anyMatch(
                  loss ->
                      minute >= loss.startMinute()
                          && minute < loss.startMinute() + loss.durationMin());
      boolean absent = Double.isNaN(both.trace().get(Channel.CGM_MGDL, minute));
      assertThat(absent).isEqualTo(lost || Double.isNaN(own.get(Channel.CGM_MGDL, minute)));
      missing += absent ? 1 : 0;
    }
    assertThat(both.wears().stream().mapToInt(Wear::missingSamples).sum())
        .isEqualTo(missing - 2 * 24);
  }

  @Test
  void lapsesAndSnacksHaveTheirRatesAndSizes() {
    int days = 3000;
    MealMishaps drawn =
        new MealMishaps(
            MealPlan.threeMeals(ALL_ON),
            ALL_ON.with(MishapSetting.SNACK_BOLUS_CHANCE, 0.25),
            RuleSetting.wakingHours(ALL_ON),
            KEY,
            days,
            Eater.of(1));
    List<Mishap> missed = of(Kind.MISSED_BOLUS, drawn.mishaps());
    List<Mishap> late = of(Kind.LATE_BOLUS, drawn.mishaps());
    List<Mishap> snacks = of(Kind.SNACK, drawn.mishaps());
    Sampling.assertShare(missed.size(), 3L * days, 0.2, 0);
    Sampling.assertShare(late.size(), 3L * days - missed.size(), 0.3, 0);
    Sampling.assertMean(values(late, Mishap::durationMin), 60, 0);
    assertThat(late).allMatch(lapse -> Math.abs(lapse.durationMin() - 60) <= 30);
    Sampling.assertShare(snacks.size() - days, days, 0.5, 0);
    Sampling.assertMean(values(snacks, Mishap::carbsG), 20, 0);
    Sampling.assertSd(values(snacks, Mishap::carbsG), 8, 0);
    assertThat(snacks)
        .allMatch(snack -> snack.startMinute() % 1440 >= 360 && snack.startMinute() % 1440 <= 1320);
    Sampling.assertShare(
        drawn.meals().stream()
            .filter(meal -> meal.checkRank() < 0 && meal.bolusMinute() != Clock.NEVER)
            .count(),
        snacks.size(),
        0.25,
        0);
  }

  @ParameterizedTest
  @CsvSource({
    "COMPRESSION_LOW_SCALE, COMPRESSION_LOW",
    "LOST_CONNECTIONS_PER_DAY, LOST_CONNECTION",
    "MISSED_BOLUS_CHANCE, MISSED_BOLUS",
    "SNACKS_PER_DAY, SNACK"
  })
  void eachKindHasItsOwnStreamAndAHigherRateOnlyAdds(MishapSetting setting, Kind kind) {
    List<Mishap> amongAll = of(kind, simulate(ALL_ON, true).get(0).mishaps());
    assertThat(
            simulate(Settings.STANDARD.with(setting, ALL_ON.get(setting)), true).get(0).mishaps())
        .isNotEmpty()
        .isEqualTo(amongAll);
    assertThat(
            simulate(Settings.STANDARD.with(setting, 2 * ALL_ON.get(setting)), true)
                .get(0)
                .mishaps())
        .hasSizeGreaterThan(amongAll.size())
        .containsAll(amongAll);
  }

  @ParameterizedTest
  @CsvSource({
    "MISSED_BOLUS_CHANCE, 0.3, PCT_ABOVE_250",
    "LATE_BOLUS_CHANCE, 0.5, PCT_ABOVE_250",
    "SNACKS_PER_DAY, 2, PCT_ABOVE_180",
    "ALERT_DELAY_MIN, 40, PCT_BELOW_70",
    "ALERT_SLEEP_THROUGH_CHANCE, 1, PCT_BELOW_70"
  })
  void eachDoesTheHarmThatOneWouldExpect(MishapSetting setting, double value, Metric harmed) {
    assertThat(
            DoubleStream.of(
                    Trials.bgMetric(
                        simulate(Settings.STANDARD.with(setting, value), false), harmed))
                .sum())
        .isGreaterThan(
            DoubleStream.of(Trials.bgMetric(simulate(Settings.STANDARD, false), harmed)).sum());
  }

  @Test
  void batchMatesWithOtherMishapsOrAControllerChangeNoBit() {
    Arm plain = Trials.g6WithGaps(ImposedHabits.NONE, Settings.STANDARD);
    Arm careless = Trials.g6WithGaps(ImposedHabits.NONE, ALL_ON);
    List<Arm> arms =
        List.of(
            careless,
            plain,
            careless.withController(ControllerChoice.of(new ClosedLoop(), Map.of())));
    List<RunResult> together =
        MinuteLoop.simulate(Trials.runs(ADULTS.subList(0, 1), arms, 11, true));
    assertThat(Fingerprint.of(together))
        .isEqualTo(
            Fingerprint.of(
                arms.stream()
                    .map(arm -> Trials.simulate(ADULTS.subList(0, 1), arm, 11, true).get(0))
                    .toList()));
  }
}
