package org.glucotrial.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.glucotrial.command.ResultCommand;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Words;
import org.glucotrial.report.ReportWriter;
import org.glucotrial.store.Result;
import org.glucotrial.study.accuracy.AccuracyCommand;
import org.glucotrial.study.devices.MeterCommand;
import org.glucotrial.study.devices.SensorCommand;
import org.glucotrial.study.gaps.GapsCommand;
import org.glucotrial.study.lifestyle.LifestyleCommand;
import org.glucotrial.study.metrics.MetricsCommand;
import org.glucotrial.study.power.PowerCommand;
import org.glucotrial.study.replay.ReplayCommand;
import org.glucotrial.study.trial.CheckCommand;
import org.glucotrial.study.trial.CohortCommand;
import org.glucotrial.study.trial.ExplainCommand;
import org.glucotrial.study.trial.PredictCommand;
import org.glucotrial.study.trial.RunCommand;
import org.glucotrial.study.trial.VerifyCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The list of commands: the one place outside a study that names it. */
final class Commands {
  static final List<Class<?>> ALL =
      List.of(
          RunCommand.class,
          CheckCommand.class,
          ShowCommand.class,
          ReportCommand.class,
          VerifyCommand.class,
          ExplainCommand.class,
          PowerCommand.class,
          PredictCommand.class,
          CohortCommand.class,
          LifestyleCommand.class,
          MetricsCommand.class,
          GapsCommand.class,
          AccuracyCommand.class,
          SensorCommand.class,
          MeterCommand.class,
          ReplayCommand.class);

  private Commands() {}

  static Optional<Class<?>> find(List<Class<?>> commands, String name) {
    return commands.stream()
        .filter(c -> c.getAnnotation(Command.class).name().equals(name))
        .findFirst();
  }

  /** Asks the command that made the result, such as "gaps fit", for its report. */
  static ReportWriter reportWriter(Result result) throws IOException {
    String name = result.manifest().command();
    String[] words = name.split(" ", 2);
    Optional<ResultCommand> maker =
        find(ALL, words[0])
            .map(CommandLine::new)
            .map(top -> words.length == 1 ? top : top.getSubcommands().get(words[1]))
            .map(CommandLine::<Object>getCommand)
            .filter(ResultCommand.class::isInstance)
            .map(ResultCommand.class::cast);
    if (maker.isEmpty()) {
      throw new BadInputException(
          result.folder().name(),
          "this result is from the command " + Words.quote(name) + ", which this release lacks");
    }
    return maker.get().reportWriter(result);
  }
}
