package org.glucotrial.realdata.cgm;

import java.util.List;
import org.glucotrial.input.table.Line;

/** Whose each row of a section is. A name that is written once stands for the rows below it. */
final class RowSubjects {
  private final CgmColumns columns;
  private final String fileSubject;
  private final boolean fillsDown;
  private String last = "";

  RowSubjects(CgmColumns columns, List<Line> sample, String fileSubject) {
    this.columns = columns;
    this.fileSubject = fileSubject;
    fillsDown =
        !sample.isEmpty()
            && !columns.writtenSubject(sample.get(0)).isEmpty()
            && 2 * sample.stream().filter(line -> columns.writtenSubject(line).isEmpty()).count()
                > sample.size();
  }

  /** Rows must come in order. */
  String of(Line line) {
    if (columns.subject.isEmpty()) {
      return fileSubject;
    }
    String written = columns.writtenSubject(line);
    // cgmanalysis puts the times of insertion and removal below the name.
    if (!fillsDown
        || !(written.isEmpty() || written.matches("[0-9]+[-/.][0-9]+[-/.][0-9]+( .*)?"))) {
      last = written;
    }
    return last;
  }
}
