package org.glucotrial.command;

import java.io.IOException;
import org.glucotrial.report.Report;
import org.glucotrial.report.ReportWriter;
import org.glucotrial.store.Result;

/** A command that fills a result folder, and knows how to report on one. */
public abstract class ResultCommand extends BaseCommand {
  /** Must not depend on this command's flags: {@code show} and {@code report} set none. */
  protected abstract Report report(Result result) throws IOException;

  public final ReportWriter reportWriter(Result result) throws IOException {
    return new ReportWriter(result, report(result));
  }
}
