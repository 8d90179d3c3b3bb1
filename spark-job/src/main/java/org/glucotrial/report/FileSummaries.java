package org.glucotrial.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.glucotrial.input.Words;
import org.glucotrial.realdata.cgm.FileSummary;
import org.glucotrial.store.Result;
import org.glucotrial.store.Row;

/** The gist of what was made of each real file. */
public final class FileSummaries {
  private static final int MOST_FILES = 20;
  private static final int MOST_DOUBTS = 5;

  private FileSummaries() {}

  /** What a report says before its findings: that much of the input was lost, merged or odd. */
  public static List<String> doubts(Result result) {
    List<String> all =
        result.manifest().warnings().stream()
            .filter(warning -> warning.startsWith(FileSummary.DOUBT))
            .toList();
    List<String> shown = new ArrayList<>();
    all.stream()
        .limit(MOST_DOUBTS)
        .forEach(doubt -> shown.add(StringUtils.capitalize(doubt) + "."));
    if (all.size() > MOST_DOUBTS) {
      shown.add("The warnings at the end have " + (all.size() - MOST_DOUBTS) + " more like these.");
    }
    return shown;
  }

  public static void add(Document document, Result result) throws IOException {
    List<Row> files = result.rows(FileSummary.FILES);
    List<Row> dropped = result.rows(FileSummary.DROPPED);
    TextTable table =
        TextTable.of(
            "Rows kept and dropped", "File", "Format", "Unit", "Period, min", "Kept", "Dropped");
    for (Row file : files.subList(0, Math.min(MOST_FILES, files.size()))) {
      table.add(
          file.text("file"),
          file.text("format"),
          file.text("unit"),
          file.text("period_min"),
          NumberText.whole(file.number("rows_kept")),
          file.get("error") != null
              ? "skipped: see the warnings"
              : reasons(Rows.where(dropped, "file", file.text("file")).stream()));
    }
    if (files.size() > 1) {
      table.add(
          "All " + Words.count(files.size(), "file"),
          "",
          "",
          "",
          NumberText.whole(Rows.sum(files, "rows_kept")),
          reasons(dropped.stream()));
    }
    document.section("Files").grid(table);
    Stream<String> notes = files.stream().flatMap(row -> row.text("notes").lines());
    Words.tally(notes, (note, count) -> Words.count(count, "file") + ": " + note + ".")
        .forEach(document::note);
  }

  private static String reasons(Stream<Row> dropped) {
    Map<String, Double> rows = new TreeMap<>();
    dropped.forEach(row -> rows.merge(row.text("reason"), row.number("rows"), Double::sum));
    StringJoiner reasons = new StringJoiner(", ").setEmptyValue("0");
    rows.forEach((reason, count) -> reasons.add(NumberText.whole(count) + " " + reason));
    return reasons.toString();
  }
}
