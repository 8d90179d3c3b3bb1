package org.glucotrial.realdata.paired;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.CellParsers;
import org.glucotrial.input.table.Line;

/** The rows of totals and averages that a spreadsheet has among its data. */
final class SummaryRows {
  private SummaryRows() {}

  static List<Line> removedFrom(List<Line> lines, StudyColumns columns, Consumer<String> warnings) {
    TreeSet<Long> lineNumbers = new TreeSet<>();
    for (int column : columns.ofLabels()) {
      Set<String> labels = labels(lines, column);
      lines.stream()
          .filter(line -> labels.contains(line.cell(column)))
          .forEach(line -> lineNumbers.add(line.number()));
    }
    if (!lineNumbers.isEmpty()) {
      warnings.accept(
          columns.table.location().name()
              + ": left out "
              + Words.count(lineNumbers.size(), "row")
              + " of totals or averages, first on line "
              + lineNumbers.first());
    }
    return lines.stream().filter(line -> !lineNumbers.contains(line.number())).toList();
  }

  /** A label comes at most once for each group and once for all; more often, it is a name. */
  private static Set<String> labels(List<Line> lines, int column) {
    Map<String, Long> counts =
        lines.stream()
            .collect(Collectors.groupingBy(line -> line.cell(column), Collectors.counting()));
    return counts.entrySet().stream()
        .filter(
            cell -> cell.getValue() <= counts.size() && CellParsers.isSummaryLabel(cell.getKey()))
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }
}
