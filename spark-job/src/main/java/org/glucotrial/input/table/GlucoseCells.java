package org.glucotrial.input.table;

import java.util.regex.Pattern;

/** What a cell of glucose may hold besides a number. Low and High are minus and plus infinity. */
public final class GlucoseCells {
  private static final Pattern LIMIT = Pattern.compile("[<>] ?[0-9.,]+");

  /** In the languages of devices' exports, as patterns of {@link TableFile#key}s. */
  private static final Pattern LOW =
      Pattern.compile(
          "low?|niedrig|tief|bas|basse|faible|baj[oa]|bass[oa]|baixo|laa?g|lav|matala|niski");

  private static final Pattern HIGH =
      Pattern.compile("hi(gh)?|hoch|haute?|elevee?|alt[oa]|hoo?g|h\u00f8[yj]|korkea|wysoki");
  private static final Pattern UNIT = Pattern.compile("(?i)[(\\[]?(mg/dl|mmol/l)[)\\]]?");

  private GlucoseCells() {}

  /** A row of units below the header has no values either. */
  public static boolean isMissingOrUnit(String cell) {
    return TableNumbers.isMissing(cell) || UNIT.matcher(cell).matches();
  }

  /** Low or High in any of those languages, or a limit after a sign for less or more; else NaN. */
  public static double offScale(String cell) {
    if (LIMIT.matcher(cell).matches()) {
      return cell.startsWith("<") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    String word = CellParsers.hasDigit(cell) ? "" : TableFile.key(cell);
    return LOW.matcher(word).matches()
        ? Double.NEGATIVE_INFINITY
        : HIGH.matcher(word).matches() ? Double.POSITIVE_INFINITY : Double.NaN;
  }

  /** A plain number, or Low or High; else NaN. */
  public static double inExport(String cell) {
    double number = CellParsers.number(cell);
    return Double.isFinite(number) ? number : offScale(cell);
  }
}
