package org.glucotrial.cli;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.glucotrial.cgm.CgmInput;
import org.glucotrial.input.FileArguments;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The real CGM files of a command. */
final class CgmFiles {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Files, folders or globs: Dexcom Clarity, LibreView, CareLink, Nightscout, Tidepool, or"
              + " any table of time and glucose.")
  private List<String> paths;

  @Mixin private CgmFlags flags;

  @Option(names = "--skip-bad", description = "Go on without files that cannot be read.")
  private boolean skipBad;

  CgmInput find(BaseCommand command, Consumer<String> warnings) throws IOException {
    return new CgmInput(
            FileArguments.expand(paths.stream().map(command::location).toList(), warnings),
            flags.options(),
            skipBad)
        .precheck();
  }
}
