package org.glucotrial.person.behaviour;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.glucotrial.device.sensor.Alert;
import org.glucotrial.device.sensor.AlertKind;
import org.glucotrial.device.sensor.AlertLimits;
import org.glucotrial.device.sensor.Display;
import org.glucotrial.device.sensor.Receiver;
import org.glucotrial.mishap.MishapSetting;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.person.cohort.Habits;
import org.glucotrial.person.cohort.Therapy;
import org.glucotrial.person.dosing.DailySchedule;
import org.glucotrial.person.dosing.Dosing;
import org.glucotrial.person.dosing.InsulinPlan;
import org.glucotrial.person.exercise.Session;
import org.glucotrial.person.meal.Meal;
import org.glucotrial.person.physiology.LongActingInsulin;
import org.glucotrial.person.physiology.RapidInsulin;
import org.glucotrial.setting.Clock;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Arm;

/**
 * A day whose glucose is dictated, not simulated, and the log of what a person does in it. The
 * therapy is 10 g/U, 50 mg/dL/U and a target of 120; symptoms start below 55; the alerts are at 80
 * and 200.
 */
final class Day implements Body {
  private final NavigableMap<Integer, Double> bg = new TreeMap<>(Map.of(0, 120.0));
  private final NavigableMap<Integer, Double> readings = new TreeMap<>(Map.of(0, 120.0));
  private final List<Meal> meals = new ArrayList<>();
  private final List<Integer> looks = new ArrayList<>();
  private final List<Session> sessions = new ArrayList<>();
  private final Map<Integer, Alert> controllerAlerts = new TreeMap<>();
  private InsulinPlan insulin = InsulinPlan.PUMP;
  private final List<String> log = new ArrayList<>();
  private Settings settings =
      Settings.STANDARD.with(RuleSetting.RECHECK_CHANCE, 0).with(MishapSetting.DELAY_SPREAD, 0);
  private TrendRule trendRule = TrendRule.SCHEINER;
  private DuringGap duringGap = DuringGap.FINGERSTICK;
  private double lowAlertMgDl = 80;
  private double highAlertMgDl = 200;
  private int postMealChecks;
  private int now;

  /**
   * Builds the day from steps such as "bg 10:00 60; cgm 10:00 90 85 gap; meal 12:00 50 -5". A value
   * holds until the next; further readings follow five minutes apart. A meal has its counted grams
   * and its bolus's delay; a controller's alert has its kind, level and horizon.
   */
  Day(String steps) {
    for (String step : steps.split(";", -1)) {
      String[] w = step.strip().split(" ", -1);
      switch (w[0]) {
        case "bg" -> bg.put(minute(w[1]), Double.valueOf(w[2]));
        case "cgm" ->
            IntStream.range(2, w.length)
                .forEach(
                    k ->
                        readings.put(
                            minute(w[1]) + 5 * (k - 2),
                            w[k].equals("gap") ? Double.NaN : Double.parseDouble(w[k])));
        case "meal" ->
            meals.add(
                new Meal(
                    minute(w[1]),
                    minute(w[1]) + Integer.parseInt(w[3]),
                    99,
                    Double.parseDouble(w[2]),
                    meals.size()));
        case "snack" ->
            meals.add(
                new Meal(minute(w[1]), minute(w[1]), 99, Double.parseDouble(w[2]), Meal.UNCHECKED));
        case "exercise" -> sessions.add(new Session(minute(w[1]), minute(w[1]) + 60, 60));
        case "pen" -> insulin = InsulinPlan.injections(LongActingInsulin.DEGLUDEC);
        case "ratio" ->
            insulin =
                new InsulinPlan(
                    null,
                    RapidInsulin.STANDARD,
                    DailySchedule.FLAT,
                    new DailySchedule(
                        List.of(
                            new DailySchedule.Step(0, 1),
                            new DailySchedule.Step(minute(w[1]), Double.parseDouble(w[2])))));
        case "look" -> looks.add(minute(w[1]));
        case "checks" -> postMealChecks = Integer.parseInt(w[1]);
        case "low-alert" ->
            lowAlertMgDl = w[1].equals("off") ? Habits.LOW_ALERT_OFF : Double.parseDouble(w[1]);
        case "high-alert" ->
            highAlertMgDl = w[1].equals("off") ? Habits.HIGH_ALERT_OFF : Double.parseDouble(w[1]);
        case "recheck" -> settings = settings.with(RuleSetting.RECHECK_CHANCE, 1);
        case "trend" -> trendRule = TrendRule.valueOf(w[1]);
        case "set" ->
            settings =
                settings.with(
                    Arm.SETTINGS.stream()
                        .filter(setting -> setting.key().equals(w[1]))
                        .findFirst()
                        .orElseThrow(),
                    Double.parseDouble(w[2]));
        case "controller" -> {
          double level = Double.parseDouble(w[3]);
          controllerAlerts.put(
              minute(w[1]),
              new Alert(
                  AlertKind.valueOf(w[2]),
                  new Alert.Level(level, level, RuleSetting.wakingHours(settings)),
                  Integer.parseInt(w[4])));
        }
        case "wait" -> duringGap = DuringGap.WAIT;
        default -> throw new IllegalArgumentException(step);
      }
    }
  }

  private static int minute(String time) {
    return LocalTime.parse(time).get(java.time.temporal.ChronoField.MINUTE_OF_DAY);
  }

  /** Lives the day, waking the person only as the minute loop would, and returns what they did. */
  String live(Map<Cue, Rule> rules, boolean wearsSensor) {
    Display display = new Display();
    Receiver receiver =
        new Receiver(
            display,
            new AlertLimits(
                lowAlertMgDl, highAlertMgDl, RuleSetting.wakingHours(settings), settings));
    StreamKey key = StreamKey.of(1, "day");
    Person person =
        new Person(
            rules,
            new Regimen(
                new Dosing(
                    new Therapy(10, 50, 1, 120),
                    insulin,
                    RuleSetting.wakingHours(settings),
                    settings),
                55,
                postMealChecks,
                trendRule,
                duringGap,
                settings),
            this,
            receiver,
            key,
            DecisionLog.NONE);
    Attention attention =
        new Attention(
            person, new Agenda(meals, looks, sessions, 1, settings), key, DecisionLog.NONE);
    for (now = 0; now < Clock.MINUTES_PER_DAY; now++) {
      int signals = 0;
      if (wearsSensor && now % 5 == 0) {
        display.show(readings.floorEntry(now).getValue());
        signals = receiver.update(now);
      }
      double bgMgDl = bg.floorEntry(now).getValue();
      if (signals != 0 || attention.wakeMinute() == now || bgMgDl < attention.wakeBelowMgDl()) {
        attention.act(now, bgMgDl, signals);
      }
      if (controllerAlerts.containsKey(now)) {
        attention.hearAlert(now, controllerAlerts.get(now));
      }
    }
    return String.join(", ", log);
  }

  @Override
  public double fingerstickMgDl() {
    String entry = Clock.format(now) + " test";
    if (!log.contains(entry)) {
      log.add(entry);
    }
    return bg.floorEntry(now).getValue();
  }

  @Override
  public void eat(double carbsG) {
    if (carbsG != 99) {
      log.add(String.format(Locale.ROOT, "%s snack %.0f g", Clock.format(now), carbsG));
    }
  }

  @Override
  public void scheduleBasal(double rateUPerH) {}

  @Override
  public void exercise(double intensityPct) {}

  @Override
  public void announce(double carbsG) {}

  @Override
  public void rescue(double carbsG) {
    log.add(String.format(Locale.ROOT, "%s %.0f g", Clock.format(now), carbsG));
  }

  @Override
  public void bolus(double insulinU) {
    log.add(String.format(Locale.ROOT, "%s %.2f U", Clock.format(now), insulinU));
  }
}
