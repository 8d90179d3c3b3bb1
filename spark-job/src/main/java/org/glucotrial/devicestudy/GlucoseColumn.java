package org.glucotrial.devicestudy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.GlucoseUnit;
import org.glucotrial.input.Line;
import org.glucotrial.input.TableFile;
import org.glucotrial.input.TableNumbers;
import org.glucotrial.input.Words;
import org.glucotrial.stats.Distribution;
import org.jspecify.annotations.Nullable;

/** A column of device readings or of references, in mg/dL. */
final class GlucoseColumn {
  private static final List<String> UNIT_ENDINGS = List.of("", "mgdl", "mmoll", "mmol");

  private static final double HIGHEST_MGDL = 2000;

  private final TableFile table;
  private final int column;
  private final TableNumbers numbers;
  private final double mgDlPerUnit;

  GlucoseColumn(TableFile table, int column, @Nullable GlucoseUnit given, Consumer<String> warnings)
      throws IOException {
    this.table = table;
    this.column = column;
    numbers = TableNumbers.of(table, List.of(column));
    DoubleStream.Builder values = DoubleStream.builder();
    List<Long> missing = new ArrayList<>();
    table.forEachRow(
        line -> {
          values.add(numbers.parse(line, column));
          if (TableNumbers.isMissing(line.cell(column))) {
            missing.add(line.number());
          }
        });
    String name = Words.quote(table.header().cell(column));
    double median = Distribution.of(values.build().toArray()).median();
    if (Double.isNaN(median)) {
      throw table.error(table.header(), "the column " + name + " holds no numbers");
    }
    if (!missing.isEmpty()) {
      warnings.accept(
          BadInputException.place(table.location().name(), missing.get(0))
              + ": "
              + name
              + " is missing; left out "
              + Words.count(missing.size(), "such row"));
    }
    GlucoseUnit apparent = GlucoseUnit.ofStudyMedian(median);
    String key = table.keys().get(column);
    GlucoseUnit labelled =
        key.contains("mmol") ? GlucoseUnit.MMOL_L : key.contains("mgdl") ? GlucoseUnit.MG_DL : null;
    if (given == null && labelled != null && labelled != apparent && median > 0) {
      throw table.error(
          table.header(),
          "the column "
              + name
              + " has a median of "
              + Words.number(median)
              + ", which looks like "
              + apparent.symbol()
              + "; give --unit");
    }
    if (given == null && labelled == null && apparent == GlucoseUnit.MMOL_L) {
      warnings.accept(table.location().name() + ": " + name + " is taken to be in mmol/L");
    }
    // Not rounded: that would add an error of our own to the one being measured.
    mgDlPerUnit =
        (given == null ? apparent : given) == GlucoseUnit.MMOL_L ? GlucoseUnit.MGDL_PER_MMOL : 1;
  }

  static boolean isNamed(String key, List<String> names) {
    return names.stream()
        .map(TableFile::key)
        .anyMatch(name -> UNIT_ENDINGS.stream().anyMatch(unit -> key.equals(name + unit)));
  }

  /** The column with a name of the first group that has one, with or without a unit. */
  static int find(TableFile table, List<List<String>> groups, String flag) {
    for (List<String> names : groups) {
      int column =
          table.column(
              table.keys().stream().filter(key -> isNamed(key, names)).toArray(String[]::new));
      if (column >= 0) {
        return column;
      }
    }
    throw table.error(
        table.header(),
        "the column " + Words.either(groups.get(0)) + " is missing; " + flag + " names another");
  }

  /** NaN if it is missing. */
  double referenceMgDl(Line line) {
    double mgDl = mgDlPerUnit * numbers.parse(line, column);
    if (!(mgDl > 0 && mgDl <= HIGHEST_MGDL) && !TableNumbers.isMissing(line.cell(column))) {
      throw table.expected(
          line, column, "a glucose above zero and up to " + Words.number(HIGHEST_MGDL) + " mg/dL");
    }
    return mgDl;
  }

  /** The same, but Low and High are readings beyond any device's range. */
  double readingMgDl(Line line) {
    return switch (line.cell(column).toLowerCase(Locale.ROOT)) {
      case "low", "lo" -> 0;
      case "high", "hi" -> HIGHEST_MGDL;
      default -> referenceMgDl(line);
    };
  }
}
