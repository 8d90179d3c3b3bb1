package org.glucotrial.study.lifestyle;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import org.glucotrial.command.BaseCommand;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.NeedsSparkSubmitException;
import org.glucotrial.method.lifestylefit.LifestyleFit;
import org.glucotrial.method.lifestylefit.RealPeople;
import org.glucotrial.method.lifestylefit.SimulatedPeople;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.protocol.shared.SettingValues;
import org.glucotrial.report.NumberText;
import org.glucotrial.setting.Setting;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Arm;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "fit",
    description =
        "Fit the free-living lifestyle's free constants to real people, and print them. It takes"
            + " minutes.")
final class LifestyleFitCommand extends BaseCommand {
  static final long SEED = 9001;

  @Mixin private PeopleFlags people;
  @Mixin private SubjectFlags subjects;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed (default: 9001, that of the built-in values).")
  private long seed = SEED;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "At most this many Gauss-Newton steps (default: 6).")
  private int steps = 6;

  @Override
  protected void execute() {
    within("--steps", steps, 1, 100);
    RealPeople real = people.real();
    Settings given = subjects.given();
    List<Subject> drawn = subjects.draw(real.population(), seed);
    requireUnknowns(
        real.stages(subjects.physiology()).stream()
            .flatMap(stage -> stage.unknowns().stream())
            .toList(),
        given);
    Settings fitted = given;
    for (RealPeople.Stage stage : real.stages(subjects.physiology())) {
      fitted =
          fit(
              this,
              stage.unknowns(),
              fitted,
              steps,
              tried -> {
                SimulatedPeople simulated =
                    new SimulatedPeople(subjects.physiology(), drawn, seed, tried);
                return stage.targets().stream()
                    .mapToDouble(target -> target.miss(simulated))
                    .toArray();
              });
    }
    people.compare(
        subjects.physiology(),
        new SimulatedPeople(subjects.physiology(), drawn, seed, fitted),
        out());
    print(subjects.physiology(), fitted, out());
  }

  static void requireUnknowns(List<RealPeople.Unknown> all, Settings given) {
    if (all.stream().allMatch(unknown -> given.changed().containsKey(unknown.setting()))) {
      throw new BadInputException("--set fixes every free constant, so there is nothing to fit");
    }
  }

  /** Returns what was given, with the other unknowns fitted around it. */
  static Settings fit(
      BaseCommand command,
      List<RealPeople.Unknown> all,
      Settings given,
      int steps,
      Function<Settings, double[]> misses) {
    List<RealPeople.Unknown> unknowns =
        all.stream().filter(unknown -> !given.changed().containsKey(unknown.setting())).toList();
    if (unknowns.isEmpty()) {
      return given;
    }
    // The JVM that spark-submit starts has the SIMD kernel.
    NeedsSparkSubmitException.throwIfPlainJvm();
    return new LifestyleFit(unknowns, tried -> misses.apply(given.overriddenBy(tried)))
        .run(steps, loss -> command.err().println("Loss: " + NumberText.fixed(loss, 1)))
        .overriddenBy(given);
  }

  static void print(PhysiologyModel physiology, Settings fitted, PrintWriter out) {
    out.println();
    out.println("These figures are a fit, and no validation. For a protocol:");
    out.println("defaults:\n  lifestyle: free-living\n  physiology: " + physiology.key());
    for (Setting setting : Arm.SETTINGS) {
      if (fitted.changed().containsKey(setting)) {
        out.println(
            "  " + setting.key() + ": " + SettingValues.format(setting, fitted.get(setting)));
      }
    }
  }
}
