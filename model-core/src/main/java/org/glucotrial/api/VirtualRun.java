package org.glucotrial.api;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.glucotrial.control.ControllerFactory;
import org.glucotrial.device.pump.ControllerChoice;
import org.glucotrial.device.pump.KnownController;
import org.glucotrial.device.sensor.AdjustedSensor;
import org.glucotrial.device.sensor.SensorModel;
import org.glucotrial.person.behaviour.Treatment;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.DrawnCohort;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.lifestyle.Lifestyle;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.setting.Setting;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Arm;
import org.glucotrial.simulation.MinuteLoop;
import org.glucotrial.simulation.Run;
import org.glucotrial.simulation.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * One virtual person under one treatment, simulated in this JVM. It gives the numbers of the same
 * task in a trial. Immutable: each method returns a changed copy. Names are those of a protocol.
 */
public final class VirtualRun {
  private static final int MAX_DAYS = 3660;

  private final Population population;
  private final int number;
  private final long seed;

  // Set only on a copy that nobody else has yet.
  private int days = 14;
  private Treatment treatment = Treatment.SMBG;
  private String sensor = "dexcom-g5";
  private Lifestyle lifestyle = Lifestyle.THESIS;
  private PhysiologyModel physiology = PhysiologyModel.UVA_VARIABLE;
  private Settings settings = Settings.STANDARD;
  private @Nullable ControllerChoice controller;

  private VirtualRun(Population population, int number, long seed) {
    this.population = population;
    this.number = number;
    this.seed = seed;
  }

  private VirtualRun changed(Consumer<VirtualRun> change) {
    VirtualRun copy = new VirtualRun(population, number, seed);
    copy.days = days;
    copy.treatment = treatment;
    copy.sensor = sensor;
    copy.lifestyle = lifestyle;
    copy.physiology = physiology;
    copy.settings = settings;
    copy.controller = controller;
    change.accept(copy);
    return copy;
  }

  /**
   * Subject {@code number}, from 1, of "adult", "adolescent" or "child", on fingersticks for 14
   * days.
   */
  public static VirtualRun of(String population, int number, long seed) {
    require(number >= 1, "subjects are numbered from 1: " + number);
    return new VirtualRun(named(population, EnumSet.allOf(Population.class)), number, seed);
  }

  /** Runs for so many days. */
  public VirtualRun days(int count) {
    require(count >= 1 && count <= MAX_DAYS, "days must be from 1 to " + MAX_DAYS + ": " + count);
    return changed(copy -> copy.days = count);
  }

  /** Lives by "smbg", "adjunctive-cgm" or "nonadjunctive-cgm". */
  public VirtualRun treatment(String name) {
    return changed(
        copy ->
            copy.treatment =
                named(name, EnumSet.range(Treatment.SMBG, Treatment.NONADJUNCTIVE_CGM)));
  }

  /** Wears a "dexcom-g5", a "dexcom-g6" or an "ideal" sensor. */
  public VirtualRun sensor(String name) {
    require(SensorModel.builtIn(settings).containsKey(name), "no sensor is named " + name);
    return changed(copy -> copy.sensor = name);
  }

  /**
   * Lives as in the "thesis", which is the default, or "free-living". What is {@link #set} wins
   * over either.
   */
  public VirtualRun lifestyle(String name) {
    return changed(copy -> copy.lifestyle = named(name, EnumSet.allOf(Lifestyle.class)));
  }

  /**
   * Has the body "uva-variable", which is the default, "uva-2008" or "hovorka". The doses, and the
   * lifestyle's defaults, are that body's own.
   */
  public VirtualRun physiology(String name) {
    PhysiologyModel model = PhysiologyModel.byKey().get(name.toLowerCase(Locale.ROOT));
    if (model == null) {
      throw new IllegalArgumentException(
          name + " is not one of " + PhysiologyModel.byKey().keySet());
    }
    return changed(copy -> copy.physiology = model);
  }

  /**
   * Changes a numeric arm setting, such as "basal-scale". A time of day is in minutes, and an alert
   * that is off is 0.
   */
  public VirtualRun set(String key, double value) {
    Setting setting =
        Arm.SETTINGS.stream()
            .filter(known -> known.key().equals(key))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("no setting is named " + key));
    return changed(copy -> copy.settings = settings.with(setting, value));
  }

  /**
   * Lets a controller steer the pump, with these of its parameters changed. The treatment must be
   * one that wears a sensor.
   */
  public VirtualRun controller(ControllerFactory factory, Map<String, Double> parameters) {
    return controller(factory, parameters, Map.of());
  }

  /** The same, with some of its text parameters changed too. */
  public VirtualRun controller(
      ControllerFactory factory, Map<String, Double> numbers, Map<String, String> texts) {
    Map<String, Object> parameters = new HashMap<>(numbers);
    parameters.putAll(texts);
    return changed(copy -> copy.controller = KnownController.local(factory).with(parameters));
  }

  /** Simulates the run. */
  public RunOutcome simulate() {
    Cohort cohort = new DrawnCohort(population, number, CohortDesign.standard(seed));
    Settings lived = lifestyle.settings(settings, false, physiology);
    Arm arm =
        Arm.of(
                treatment,
                cohort.standardTherapy(),
                AdjustedSensor.of(
                    Objects.requireNonNull(SensorModel.builtIn(lived).get(sensor)), lived),
                lived)
            .withPhysiology(physiology)
            .withController(controller);
    return new RunOutcome(
        MinuteLoop.simulate(
                List.of(
                    new Run(
                        new Scenario(
                            seed,
                            cohort
                                .subjects(
                                    List.of(number - 1),
                                    PhysiologyModel.laterBodies(List.of(physiology)))
                                .get(0),
                            1,
                            days),
                        arm,
                        true)))
            .get(0),
        days);
  }

  private static <E extends Enum<E>> E named(String name, Set<E> choices) {
    return choices.stream()
        .filter(choice -> choice.name().replace('_', '-').equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(name + " is not one of " + choices));
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }
}
