package org.glucotrial.protocol.cohort;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.Line;
import org.glucotrial.input.table.TableFile;
import org.glucotrial.input.table.TableNumbers;
import org.glucotrial.person.cohort.SubjectColumn;
import org.glucotrial.person.physiology.Parameter;
import org.glucotrial.person.physiology.Physiology;

/** Warns where a cohort file seems to set how a subject starts, and does something else. */
final class StartWarnings {
  private static final String ADVICE =
      "to start at another glucose level, use the column "
          + SubjectColumn.INITIAL_GLUCOSE_MGDL.column();

  /** Where simglucose's x0_1 to x0_13 start. The others start at 0. */
  private static final Map<Integer, Parameter> STARTS =
      Map.of(
          4,
          Parameter.GPB,
          5,
          Parameter.GTB,
          6,
          Parameter.IPB,
          8,
          Parameter.IB,
          9,
          Parameter.IB,
          10,
          Parameter.ILB,
          11,
          Parameter.ISC1SS,
          12,
          Parameter.ISC2SS,
          13,
          Parameter.GPB);

  private static final int STATES = 13;

  private final TableFile table;
  private final TableNumbers numbers;
  private final List<Integer> stateColumns = new ArrayList<>();

  /** The first of each kind. */
  private final Map<String, String> warnings = new LinkedHashMap<>();

  StartWarnings(TableFile table, TableNumbers numbers) {
    this.table = table;
    this.numbers = numbers;
    for (int state = 1; state <= STATES; state++) {
      stateColumns.add(table.keys().indexOf(TableFile.key("x0_" + state)));
    }
  }

  void check(Line line, String id, Physiology physiology) {
    physiology
        .unsteadyParameter()
        .filter(parameter -> parameter != Parameter.GPB)
        .ifPresent(
            parameter ->
                add(
                    "unsteady",
                    line,
                    parameter.symbol()
                        + " does not follow from the other parameters, so "
                        + id
                        + " does not start in steady state; remove the derived columns to have them"
                        + " worked out"));
    if (physiology.contradicts(Parameter.GPB)) {
      add(
          "plasma",
          line,
          "Gpb does not follow from the other parameters, so "
              + id
              + " does not start in steady state at Gb. Editing "
              + Parameter.GPB.column()
              + " moves the steady state itself, unless Gtb, Vm0 and kp1 are given too; "
              + ADVICE);
    }
    for (int state = 1; state <= STATES; state++) {
      int column = stateColumns.get(state - 1);
      Parameter start = STARTS.get(state);
      double used = start == null ? 0 : physiology.get(start);
      if (!TableNumbers.isMissing(line.cell(column)) && !holds(line, column, used)) {
        add(
            "x0_" + state,
            line,
            "x0_"
                + state
                + " of "
                + id
                + " is "
                + Words.quote(line.cell(column))
                + ", but the x0_ columns are not used, and this state starts at "
                + Words.number(used)
                + (start == Parameter.GPB || start == Parameter.GTB ? "; " + ADVICE : ""));
      }
    }
  }

  private boolean holds(Line line, int column, double value) {
    try {
      return Math.abs(numbers.parse(line, column) - value) <= Physiology.STEADY_TOLERANCE * value;
    } catch (BadInputException ambiguous) {
      return false; // A column that is not used is no reason to refuse a file.
    }
  }

  private void add(String kind, Line line, String text) {
    warnings.putIfAbsent(
        kind, BadInputException.place(table.location().name(), line.number()) + ": " + text);
  }

  void report(Consumer<String> to) {
    warnings.values().forEach(to);
  }
}
