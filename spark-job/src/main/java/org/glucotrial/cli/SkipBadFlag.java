package org.glucotrial.cli;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.glucotrial.cgm.CgmInput;
import org.glucotrial.cgm.CgmOptions;
import org.glucotrial.input.FileArguments;
import picocli.CommandLine.Option;

/** Finds a command's real CGM files, with or without those that cannot be read. */
final class SkipBadFlag {
  @Option(names = "--skip-bad", description = "Go on without files that cannot be read.")
  private boolean skipBad;

  CgmInput find(
      BaseCommand command, List<String> paths, CgmOptions options, Consumer<String> warnings)
      throws IOException {
    return new CgmInput(
            FileArguments.expand(paths.stream().map(command::location).toList(), warnings),
            options,
            skipBad)
        .precheck();
  }
}
