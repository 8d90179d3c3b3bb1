package org.glucotrial.input.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.input.Archives;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Source;
import org.glucotrial.input.Words;

/**
 * A user's table, whatever its encoding and delimiter and whatever stands above its header. Every
 * table that the product reads comes through here.
 */
public final class TableFile {

  private static final int SNIFFED_BYTES = 128;

  private final Source source;
  private final Sheet sheet;
  private final Header header;
  private final List<Line> above;

  TableFile(Source source, Sheet sheet, Line names, List<Line> above) {
    this.source = source;
    this.sheet = sheet;
    this.above = List.copyOf(above);
    header = Header.of(source.name(), names);
  }

  /**
   * Finds the header: the first row, under any delimiter, with the most known columns.
   *
   * @param known whether a column's {@link #key} means something to the caller
   * @param expected the columns to name if none is found
   */
  public static TableFile open(
      Location location, Predicate<String> known, String expected, Consumer<String> warnings)
      throws IOException {
    List<TableFile> tables = openAll(Archives.only(location), known, false, warnings);
    if (tables.size() > 1) {
      throw new BadInputException(
          location.name(),
          tables.size() + " of its worksheets hold such a table; save each as a file of its own");
    }
    if (tables.isEmpty()) {
      throw noHeader(Source.of(location), expected);
    }
    return tables.get(0);
  }

  /**
   * The same for every worksheet that has a header. Empty if there is no header at all.
   *
   * @param besideCgm whether other worksheets are wanted where one is named CGM
   */
  public static List<TableFile> openAll(
      Source source, Predicate<String> known, boolean besideCgm, Consumer<String> warnings)
      throws IOException {
    List<Sheet> sheets = Sheets.of(source, warnings);
    List<Sheet> named = sheets.stream().filter(sheet -> isCgmTitle(sheet.title())).toList();
    return new HeaderSearch(source, besideCgm || named.isEmpty() ? sheets : named, known)
        .tables(besideCgm ? 1 : 2);
  }

  /** Tidepool gives its fingersticks a worksheet with the same columns as its readings'. */
  public static boolean isCgmTitle(String title) {
    return title.matches("(?i)cgm|cbg");
  }

  public static BadInputException noHeader(Source source, String expected) throws IOException {
    String problem = source.file().sizeBytes() == 0 ? "the file is empty" : "found no header row";
    return new BadInputException(source.name(), 1, problem + "; expected " + expected);
  }

  /** The same table from an earlier header, if a line above this one passes for one. */
  public TableFile fromFirst(Predicate<Line> isHeader) {
    return IntStream.range(0, above.size())
        .filter(i -> isHeader.test(above.get(i)))
        .mapToObj(i -> new TableFile(source, sheet, above.get(i), above.subList(0, i)))
        .findFirst()
        .orElse(this);
  }

  /** The lines above the header. */
  public List<Line> preamble() {
    return above;
  }

  /** Its worksheet's name, if it has one. */
  public String title() {
    return sheet.title();
  }

  /** A text file whose first row passes a test, as a table with the given columns. */
  public static Optional<TableFile> withoutHeader(
      Source source, List<String> columns, Predicate<Line> firstRow) throws IOException {
    try (InputStream in = source.open()) {
      // Such a row starts with a time, which rules out most files at once.
      if (!new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.ISO_8859_1)
          .replace("\0", "")
          .matches("(?s)[^\\n\\[{<]{0,30}[0-9]:[0-9].*")) {
        return Optional.empty();
      }
    }
    for (Sheet sheet : Sheets.of(source, warning -> {})) {
      TableFile table = new TableFile(source, sheet, new Line(0, columns), List.of());
      if (table.anyLine(1, firstRow)) {
        return Optional.of(table);
      }
    }
    return Optional.empty();
  }

  /** A column name as it is matched: its letters and digits, in lower case and without accents. */
  public static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKD)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]", "");
  }

  public Location location() {
    return source.file();
  }

  public String kind() {
    return sheet.kind();
  }

  public Line header() {
    return header.line();
  }

  public Header columns() {
    return header;
  }

  public List<String> keys() {
    return header.keys();
  }

  /** The position of the column with one of these names; -1 if there is none. */
  public int column(String... names) {
    String pattern = Stream.of(names).map(TableFile::key).collect(Collectors.joining("|"));
    return header.only(header.find(List.of(pattern)), "keep one");
  }

  public int requiredColumn(String... names) {
    int column = column(names);
    if (column < 0) {
      throw header.error("the column " + Words.either(List.of(names)) + " is missing");
    }
    return column;
  }

  /**
   * Refuses a column that looks like a slip for an absent one, and warns of any other unknown
   * column.
   */
  public void reportUnknownColumns(
      List<String> known, Predicate<String> unusedKey, Consumer<String> warnings) {
    List<String> keys = keys();
    List<String> absent = known.stream().filter(name -> !keys.contains(key(name))).toList();
    for (int i = 0; i < keys.size(); i++) {
      String key = keys.get(i);
      if (!key.isEmpty()
          && !unusedKey.test(key)
          && known.stream().noneMatch(name -> key(name).equals(key))) {
        String nearest = Words.nearest(header().cell(i), absent);
        if (key.length() > 4 && Words.distance(key, key(nearest)) <= 2) {
          throw header.error(
              "unknown column "
                  + header.quoted(i)
                  + "; the nearest known column is "
                  + Words.quote(nearest));
        }
        warnings.accept(
            BadInputException.place(source.name(), header().number())
                + ": the column "
                + header.quoted(i)
                + " is not used");
      }
    }
  }

  /** Every row below the header that is not blank. */
  public void forEachLine(Consumer<Line> action) throws IOException {
    scanBody(
        line -> {
          action.accept(line);
          return true;
        });
  }

  private void scanBody(Predicate<Line> visitor) throws IOException {
    sheet.scan(line -> line.number() <= header().number() || line.isBlank() || visitor.test(line));
  }

  /** Whether any of the first rows passes a test. */
  public boolean anyLine(int rows, Predicate<Line> test) throws IOException {
    int[] left = {rows};
    boolean[] found = {false};
    scanBody(
        line -> {
          found[0] = test.test(line);
          return --left[0] > 0 && !found[0];
        });
    return found[0];
  }

  /** Such a row has been split in the wrong places, and none of its cells can be trusted. */
  public void requireNoExtraCells(Line line, Header section) {
    for (int i = section.keys().size(); i < line.cells().size(); i++) {
      if (!line.cell(i).isEmpty()) {
        throw error(
            line,
            "this row has more cells than the header's "
                + section.keys().size()
                + " (is a decimal comma unquoted?)");
      }
    }
  }

  /**
   * As {@link #forEachLine}, but passing over comments and repeats of the header, and refusing
   * overlong rows.
   */
  public void forEachRow(Consumer<Line> action) throws IOException {
    forEachLine(
        line -> {
          boolean comment =
              line.cell(0).startsWith("#")
                  && (line.cell(0).startsWith("# ")
                      || line.cells().stream().skip(1).allMatch(String::isEmpty));
          if (comment || line.cells().equals(header().cells())) {
            return;
          }
          requireNoExtraCells(line, header);
          action.accept(line);
        });
  }

  public BadInputException error(Line line, String problem) {
    return error(line.number(), problem);
  }

  public BadInputException error(long line, String problem) {
    return new BadInputException(source.name(), line, problem);
  }

  public BadInputException expected(Line line, int column, String what) {
    String cell = line.cell(column);
    return error(
        line,
        header().cell(column)
            + " is "
            + (cell.isEmpty() ? "empty" : Words.quote(cell))
            + "; expected "
            + what);
  }
}
