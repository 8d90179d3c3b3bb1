package org.glucotrial.command;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.glucotrial.input.FileArguments;
import org.glucotrial.realdata.cgm.CgmInput;
import org.glucotrial.realdata.cgm.CgmOptions;
import picocli.CommandLine.Option;

/** Finds a command's real CGM files, with or without those that cannot be read. */
public final class SkipBadFlag {
  @Option(names = "--skip-bad", description = "Go on without files that cannot be read.")
  private boolean skipBad;

  public CgmInput find(
      BaseCommand command, List<String> paths, CgmOptions options, Consumer<String> warnings)
      throws IOException {
    return new CgmInput(
            FileArguments.expand(paths.stream().map(command::location).toList(), warnings),
            options,
            skipBad)
        .precheck();
  }
}
