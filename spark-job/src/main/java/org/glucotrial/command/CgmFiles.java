package org.glucotrial.command;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.glucotrial.realdata.cgm.CgmInput;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The real CGM files of a command. */
public final class CgmFiles {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Files, folders, zips or globs: Dexcom Clarity, LibreView, CareLink, Nightscout, Tidepool"
              + " and other exports, or any table of time and glucose.")
  private List<String> paths;

  @Mixin private CgmFlags flags;

  @Mixin private SkipBadFlag skipBad;

  public CgmInput find(BaseCommand command, Consumer<String> warnings) throws IOException {
    return skipBad.find(command, paths, flags.options(), warnings);
  }
}
