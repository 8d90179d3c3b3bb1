package org.glucotrial.study.lifestyle;

import org.glucotrial.command.BaseCommand;
import org.glucotrial.input.Words;
import org.glucotrial.method.lifestylefit.ExerciseStudies;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.report.NumberText;
import org.glucotrial.report.TextColumns;
import org.glucotrial.setting.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "exercise",
    description = "Print what exercise does to virtual people beside published studies.")
final class LifestyleExerciseCommand extends BaseCommand {
  private static final int STEPS = 6;

  @Mixin private SubjectFlags subjects;

  @Option(
      names = "--fit",
      description = "First fit the two gains to the two published falls, and print them.")
  private boolean fit;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed (default: 1, or with --fit 9001, that of the built-in values).")
  private @Nullable Long seed;

  @Override
  protected void execute() {
    long chosen = seed != null ? seed : fit ? LifestyleFitCommand.SEED : 1;
    Settings given = subjects.given();
    if (fit) {
      LifestyleFitCommand.requireUnknowns(ExerciseStudies.UNKNOWNS, given);
    }
    ExerciseStudies studies =
        new ExerciseStudies(
            subjects.physiology(),
            subjects.draw(Population.ADULT, chosen),
            subjects.draw(Population.ADOLESCENT, chosen),
            chosen);
    Settings settings =
        fit
            ? LifestyleFitCommand.fit(this, ExerciseStudies.UNKNOWNS, given, STEPS, studies::misses)
            : given;
    new TextColumns<>(
            "With the physiology " + subjects.physiology().key(), studies.figures(settings))
        .add("Study", ExerciseStudies.Figure::study)
        .add("Figure", ExerciseStudies.Figure::what)
        .add("Published", figure -> Words.number(figure.published()))
        .add("Virtual", figure -> NumberText.fixed(figure.simulated(), 0))
        .table()
        .print(out());
    if (fit) {
      LifestyleFitCommand.print(subjects.physiology(), settings, out());
    }
  }
}
