package org.glucotrial.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.glucotrial.input.Words;
import org.glucotrial.numeric.stats.Interval;
import org.glucotrial.store.Row;

/** Numbers as reports print them. A missing one is a dash. */
public final class NumberText {
  private NumberText() {}

  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : "-";
  }

  /** To so many significant digits; a whole number keeps all of its own. */
  public static String significant(double value, int digits) {
    return !Double.isFinite(value)
        ? "-"
        : Math.abs(value) >= Math.pow(10, digits)
            ? fixed(value, 0)
            : Words.number(new BigDecimal(value, new MathContext(digits)).doubleValue());
  }

  /** "low to high" of two columns, to three significant digits. */
  public static String span(Row row, String low, String high) {
    return span(new Interval(row.number(low), row.number(high)), end -> significant(end, 3));
  }

  /** "low to high". */
  public static String span(Interval interval, DoubleFunction<String> format) {
    return format.apply(interval.low()) + " to " + format.apply(interval.high());
  }

  /** " (low to high)", to follow an estimate; empty if there is no interval. */
  public static String bracketed(Interval interval, DoubleFunction<String> format) {
    return Double.isNaN(interval.low()) ? "" : " (" + span(interval, format) + ")";
  }

  public static String signed(double value, int decimals) {
    return (value > 0 ? "+" : "") + fixed(value, decimals);
  }

  /** A whole percentage, never rounded to none or to all. */
  public static String percent(double pct) {
    return pct > 0 && pct < 1
        ? "under 1%"
        : pct > 99 && pct < 100 ? "over 99%" : fixed(pct, 0) + "%";
  }

  public static String p(double p) {
    return p < 0.0001 ? "<0.0001" : fixed(p, 4);
  }

  /** "median (q1-q3)" of the columns whose names have this prefix, scaled. */
  public static String quartiles(Row row, String prefix, double scale, int decimals) {
    return fixed(scale * row.number(prefix + "median"), decimals)
        + " ("
        + fixed(scale * row.number(prefix + "q1"), decimals)
        + "-"
        + fixed(scale * row.number(prefix + "q3"), decimals)
        + ")";
  }

  public static String whole(double count) {
    return String.format(Locale.ROOT, "%,.0f", count);
  }

  public static String bytes(double bytes) {
    List<String> units = List.of("kB", "MB", "GB", "TB");
    int unit = (int) Math.max(0, Math.min(units.size() - 1, Math.log10(bytes) / 3 - 1));
    return significant(bytes / Math.pow(1000, unit + 1), 2) + " " + units.get(unit);
  }

  /** At most so many of the items, evenly spread, with the first and the last. */
  public static <T> List<T> thinned(List<T> items, int most) {
    return items.size() <= most
        ? items
        : IntStream.range(0, most)
            .mapToObj(i -> items.get((int) ((long) i * (items.size() - 1) / (most - 1))))
            .toList();
  }
}
