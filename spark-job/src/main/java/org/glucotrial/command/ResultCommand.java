package org.glucotrial.command;

import java.io.IOException;
import org.glucotrial.report.Report;
import org.glucotrial.report.ReportWriter;
import org.glucotrial.store.Result;

/** A command that fills a result folder, and knows how to report on one. */
public abstract class ResultCommand extends BaseCommand {
  /**
   * Reads a report from a result alone, since {@code show} and {@code report} have nothing else.
   */
  public interface Reporter {
    Report of(Result result) throws IOException;
  }

  private final Reporter reporter;

  protected ResultCommand(Reporter reporter) {
    this.reporter = reporter;
  }

  public final ReportWriter reportWriter(Result result) throws IOException {
    return new ReportWriter(result, reporter.of(result));
  }
}
