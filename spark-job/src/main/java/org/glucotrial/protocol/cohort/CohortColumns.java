package org.glucotrial.protocol.cohort;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.glucotrial.input.table.TableFile;
import org.glucotrial.input.table.TableNumbers;

/** The columns of a cohort file that the model does not know, such as a site or a sex. */
public record CohortColumns(List<Own> all) implements Serializable {
  static final CohortColumns NONE = new CohortColumns(List.of());

  /**
   * One column, with a cell for each subject.
   *
   * @param numbers NaN where a cell is missing; empty unless {@code by} names the column and every
   *     other cell is a number
   */
  public record Own(String name, List<String> cells, List<Double> numbers)
      implements Serializable {}

  /** The keys are those of the columns that {@code by} names. */
  static CohortColumns read(TableFile table, List<Integer> positions, Set<String> usedKeys)
      throws IOException {
    if (positions.isEmpty()) {
      return NONE;
    }
    List<Own> all =
        positions.stream()
            .map(i -> new Own(table.header().cell(i), new ArrayList<>(), new ArrayList<>()))
            .toList();
    TableNumbers numbers =
        TableNumbers.of(table, IntStream.range(0, table.keys().size()).boxed().toList());
    Set<Integer> wordy = new HashSet<>();
    table.forEachRow(
        line -> {
          for (int i = 0; i < all.size(); i++) {
            int position = positions.get(i);
            all.get(i).cells().add(line.cell(position));
            if (usedKeys.contains(table.keys().get(position))) {
              double number = numbers.parse(line, position);
              all.get(i).numbers().add(number);
              if (Double.isNaN(number) && !TableNumbers.isMissing(line.cell(position))) {
                wordy.add(i);
              }
            }
          }
        });
    wordy.forEach(i -> all.get(i).numbers().clear());
    return new CohortColumns(all);
  }
}
