package org.glucotrial.input.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Words;

/**
 * A row of column names. Every reader finds its columns here, by patterns of their {@link
 * TableFile#key}s. An absent column is at -1.
 */
public record Header(String file, Line line, List<String> keys) {
  /** What a flag says in place of a name, to leave a column unread. */
  public static final String NO_COLUMN = "none";

  public static Header of(String file, Line line) {
    return new Header(file, line, line.cells().stream().map(TableFile::key).toList());
  }

  /** The columns that match the first pattern to match any. */
  public List<Integer> find(List<String> patterns) {
    return patterns.stream()
        .map(
            pattern ->
                IntStream.range(0, keys.size())
                    .filter(i -> keys.get(i).matches(pattern))
                    .boxed()
                    .toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  public int first(List<String> patterns) {
    return find(patterns).stream().findFirst().orElse(-1);
  }

  public int first(String pattern) {
    return first(List.of(pattern));
  }

  public boolean has(String pattern) {
    return first(pattern) >= 0;
  }

  /** The one column that was found, if any. Several are refused, with the advice. */
  public int only(List<Integer> found, String advice) {
    if (found.size() > 1) {
      throw error(
          "the columns "
              + Words.all(found.stream().map(this::quoted).toList())
              + " are of one kind; "
              + advice);
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  public int withName(String name) {
    return keys.indexOf(TableFile.key(name));
  }

  public static String lacks(String flag, String name) {
    return "there is no column " + Words.quote(name) + ", which " + flag + " names";
  }

  /** Returns the column that was found for a flag's name, or refuses the name. */
  public int requireNamed(int column, String flag, String name) {
    if (column < 0) {
      throw error(lacks(flag, name));
    }
    return column;
  }

  /** The unit of glucose that a column's name mentions. */
  public Optional<GlucoseUnit> unit(int column) {
    return GlucoseUnit.mentionedIn(line.cell(column));
  }

  public String quoted(int column) {
    return Words.quote(line.cell(column));
  }

  public BadInputException error(String problem) {
    return new BadInputException(file, line.number(), problem);
  }
}
