package org.glucotrial.cli;

import java.io.IOException;
import org.glucotrial.command.BaseCommand;
import org.glucotrial.store.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Write a result's report.html again from its tables.")
final class ReportCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "DIR", description = "A result folder.")
  private String folder;

  @Mixin private UnitFlag unit;

  @Override
  protected void execute() throws IOException {
    out().println("Wrote " + unit.reportWriter(Result.open(location(folder))).writeHtml().name());
  }
}
