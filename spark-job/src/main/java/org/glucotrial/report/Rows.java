package org.glucotrial.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.glucotrial.input.Words;
import org.glucotrial.numeric.stats.Interval;
import org.glucotrial.store.Row;

/** What reports ask of a small table's rows. */
public final class Rows {
  private Rows() {}

  public static List<Row> where(List<Row> rows, String column, String text) {
    return rows.stream().filter(row -> row.text(column).equals(text)).toList();
  }

  public static List<Row> where(List<Row> rows, String column, double value) {
    return rows.stream().filter(row -> row.number(column) == value).toList();
  }

  /** In the order of their first rows. */
  public static <T, K> Map<K, List<T>> grouped(List<T> rows, Function<T, K> key) {
    return rows.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /** The columns ci_low and ci_high, whose names may have a prefix. */
  public static Interval interval(Row row, String prefix) {
    return new Interval(row.number(prefix + "ci_low"), row.number(prefix + "ci_high"));
  }

  public static double sum(List<Row> rows, String column) {
    return rows.stream().mapToDouble(row -> row.number(column)).sum();
  }

  /** The sum of a column of counts, such as "2,000 pairs". */
  public static String count(List<Row> rows, String column, String noun) {
    return Words.count((long) sum(rows, column), noun);
  }
}
