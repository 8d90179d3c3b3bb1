package org.glucotrial.input.table;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.function.Predicate;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.TextFile;

/** A text file read as CSV with one delimiter. */
record DelimitedSheet(TextFile file, char delimiter) implements Sheet {
  private static final int MAX_COLUMNS = 4096;
  private static final int MAX_CELL_CHARS = 65_536;

  @Override
  public String kind() {
    return delimiter == '\t' ? "TSV" : "CSV";
  }

  @Override
  public void scan(Predicate<Line> visitor) throws IOException {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(delimiter);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setReadInputOnSeparateThread(false);
    settings.setInputBufferSize(1 << 16);
    settings.setMaxColumns(MAX_COLUMNS);
    settings.setMaxCharsPerColumn(MAX_CELL_CHARS);
    CsvParser parser = new CsvParser(settings);
    long number = 1;
    try (Reader reader = new UnixLineEnds(file.open())) {
      parser.beginParsing(reader);
      for (String[] cells = parser.parseNext(); cells != null; cells = parser.parseNext()) {
        for (int i = 0; i < cells.length; i++) {
          cells[i] = Line.trim(cells[i]);
        }
        if (!visitor.test(new Line(number, Arrays.asList(cells)))) {
          return;
        }
        number = parser.getContext().currentLine() + 1;
      }
    } catch (TextParsingException e) {
      throw new BadInputException(
          file.source().name(),
          number,
          "not a table: a row has over "
              + MAX_COLUMNS
              + " cells, or a cell over "
              + MAX_CELL_CHARS
              + " characters (is a quote left open?)");
    }
  }

  /** Turns CR, CR LF and the CR CR LF of some exports into one LF each, however they are mixed. */
  private static final class UnixLineEnds extends FilterReader {
    private boolean afterReturn;

    UnixLineEnds(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int kept = 0;
      while (kept == 0) {
        int read = in.read(buffer, offset, length);
        if (read <= 0) {
          return read;
        }
        for (int i = offset; i < offset + read; i++) {
          char c = buffer[i];
          if (!afterReturn || (c != '\n' && c != '\r')) {
            buffer[offset + kept++] = c == '\r' ? '\n' : c;
          }
          afterReturn = c == '\r';
        }
      }
      return kept;
    }
  }
}
