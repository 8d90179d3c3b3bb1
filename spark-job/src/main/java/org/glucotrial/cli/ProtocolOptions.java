package org.glucotrial.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.glucotrial.protocol.ProtocolReader;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A protocol and its overrides. */
final class ProtocolOptions {
  @Parameters(
      index = "0",
      paramLabel = "PROTOCOL",
      description = "The trial's YAML file; docs/protocol.md lists its keys.")
  private String path;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a dotted key with a YAML value, as in --set cohort.size=1000.")
  private List<String> overrides = new ArrayList<>();

  ProtocolReader.Loaded load(BaseCommand command) throws IOException {
    return ProtocolReader.read(command.location(path), overrides);
  }
}
