package org.glucotrial.report;

import java.io.IOException;
import java.io.PrintWriter;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Words;
import org.glucotrial.store.Layout;
import org.glucotrial.store.Result;

/** Tells any result, from its tables and manifest alone. */
public final class Reports {
  private final Result result;
  private final Story story;

  public Reports(Result result) throws IOException {
    this.result = result;
    story =
        switch (result.manifest().command()) {
          case "run" -> new TrialStory(result);
          case "accuracy" -> new AccuracyStory(result);
          case "accuracy design" -> new AccuracyDesignStory(result);
          case "metrics" -> new MetricsStory(result);
          case "sensor fit" -> new SensorFitStory(result);
          case "meter fit" -> new MeterFitStory(result);
          case "gaps fit" -> new GapStudyStory(result);
          case "gaps simulate" -> new GapSimulationStory(result);
          case "replay" -> new ReplayStory(result);
          case "replay validate" -> new ReplayValidationStory(result);
          default ->
              throw new BadInputException(
                  result.folder().name(),
                  "this result is from the command "
                      + Words.quote(result.manifest().command())
                      + ", which this release lacks");
        };
  }

  public void printBrief(PrintWriter out) throws IOException {
    story.brief().print(out);
  }

  public Location writeHtml() throws IOException {
    Document document = story.brief();
    story.elaborate(document);
    ProvenanceSection.add(document, result.manifest());
    Location file = result.folder().child(Layout.REPORT);
    file.write(Html.render(document));
    return file;
  }
}
