package org.glucotrial.realdata.cgm;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.glucotrial.input.table.Header;
import org.glucotrial.input.table.Line;
import org.glucotrial.input.table.TableFile;
import org.jspecify.annotations.Nullable;

/** Cuts a table into sections, each with a header of its own. Most tables have one. */
final class Sections {
  /** No export has more kinds of section. */
  static final int MOST_KEPT = 100;

  /** Is shown a section's header and first rows, and gives what takes all of its rows. */
  interface Opener {
    Consumer<Line> open(Header header, List<Line> sample) throws IOException;
  }

  private final Opener opener;
  private final List<Line> sample = new ArrayList<>();
  private Header header;
  private @Nullable Consumer<Line> rows;

  private Sections(Header header, Opener opener) {
    this.header = header;
    this.opener = opener;
  }

  /** Later headers, and the titles and comments between sections, go to {@code others}. */
  static void read(TableFile table, int sampleRows, Opener opener, Consumer<Line> others)
      throws IOException {
    Sections sections = new Sections(table.columns(), opener);
    table.forEachLine(
        line -> {
          if (ColumnNames.isHeader(line) || line.cells().equals(sections.header.line().cells())) {
            sections.start(Header.of(table.columns().file(), line));
            others.accept(line);
          } else if (line.cell(0).startsWith("# ")) {
            others.accept(line);
          } else {
            sections.add(line, sampleRows);
          }
        });
    sections.open();
  }

  private void start(Header next) {
    if (!next.keys().equals(header.keys())) {
      open();
      header = next;
      rows = null;
    }
  }

  private void add(Line line, int sampleRows) {
    if (rows != null) {
      rows.accept(line);
    } else if (sample.add(line) && sample.size() == sampleRows) {
      open();
    }
  }

  private void open() {
    if (rows == null) {
      try {
        rows = opener.open(header, List.copyOf(sample));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      sample.forEach(rows);
      sample.clear();
    }
  }
}
