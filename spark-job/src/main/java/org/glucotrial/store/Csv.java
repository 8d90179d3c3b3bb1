package org.glucotrial.store;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import org.glucotrial.input.Words;
import org.jspecify.annotations.Nullable;

/** Writes rows as CSV that a spreadsheet will not run as formulas. */
public final class Csv {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private final CsvWriter writer;

  public Csv(Writer out, List<String> header) {
    CsvWriterSettings settings = new CsvWriterSettings();
    settings.getFormat().setLineSeparator("\n");
    settings.setQuoteEscapingEnabled(true);
    settings.setQuotationTriggers(';', '\t');
    settings.setSkipEmptyLines(false);
    settings.trimValues(false);
    writer = new CsvWriter(out, settings);
    add(header);
  }

  public void add(List<? extends @Nullable Object> cells) {
    writer.writeRow(cells.stream().map(Csv::text).toArray(String[]::new));
  }

  public void flush() {
    writer.flush();
  }

  private static String text(@Nullable Object cell) {
    if (cell instanceof String text) {
      return !text.isEmpty()
              && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0
              && !text.matches("[-+]?[0-9.,]*([eE][-+]?[0-9]+)?")
          ? "'" + text
          : text;
    }
    return cell instanceof Double number
        ? (number.isNaN() ? "" : Words.number(number))
        : Objects.toString(cell, "");
  }
}
