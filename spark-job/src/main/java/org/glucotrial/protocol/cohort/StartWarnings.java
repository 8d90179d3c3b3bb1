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
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.person.physiology.uva.UvaParameter;
import org.glucotrial.person.physiology.uva.UvaPhysiology;

/** Warns where a cohort file seems to set how a subject starts, and does something else. */
final class StartWarnings {
  private static final String ADVICE =
      "to start at another glucose level, use the column "
          + SubjectColumn.INITIAL_GLUCOSE_MGDL.column();

  /** Where simglucose's x0_1 to x0_13 start. The others start at 0. */
  private static final Map<Integer, UvaParameter> STARTS =
      Map.of(
          4,
          UvaParameter.GPB,
          5,
          UvaParameter.GTB,
          6,
          UvaParameter.IPB,
          8,
          UvaParameter.IB,
          9,
          UvaParameter.IB,
          10,
          UvaParameter.ILB,
          11,
          UvaParameter.ISC1SS,
          12,
          UvaParameter.ISC2SS,
          13,
          UvaParameter.GPB);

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

  void check(Line line, String id, Physiology body) {
    if (!(body instanceof UvaPhysiology physiology)) {
      return;
    }
    physiology
        .unsteadyParameter()
        .filter(parameter -> parameter != UvaParameter.GPB)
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
    if (physiology.contradicts(UvaParameter.GPB)) {
      add(
          "plasma",
          line,
          "Gpb does not follow from the other parameters, so "
              + id
              + " does not start in steady state at Gb. Editing "
              + UvaParameter.GPB.column()
              + " moves the steady state itself, unless Gtb, Vm0 and kp1 are given too; "
              + ADVICE);
    }
    for (int state = 1; state <= STATES; state++) {
      int column = stateColumns.get(state - 1);
      UvaParameter start = STARTS.get(state);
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
                + (start == UvaParameter.GPB || start == UvaParameter.GTB ? "; " + ADVICE : ""));
      }
    }
  }

  private boolean holds(Line line, int column, double value) {
    try {
      return Math.abs(numbers.parse(line, column) - value)
          <= UvaPhysiology.STEADY_TOLERANCE * value;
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
