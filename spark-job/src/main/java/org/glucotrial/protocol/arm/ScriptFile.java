package org.glucotrial.protocol.arm;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Lookalikes;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.Line;
import org.glucotrial.input.table.TableFile;
import org.glucotrial.input.table.TableNumbers;
import org.glucotrial.person.behaviour.Script;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.protocol.shared.Limits;
import org.glucotrial.setting.Clock;
import org.glucotrial.simulation.RunLength;
import org.jspecify.annotations.Nullable;

/**
 * Reads a script: a table of minute, carbs_g and bolus_u, and optionally subject, basal_u_per_h and
 * exercise_pct.
 */
public final class ScriptFile {
  private static final double MAX_CARBS_G = 1000;
  private static final double MAX_BOLUS_U = 1000;
  private static final double MAX_BASAL_U_PER_H = 100;
  private static final List<String> COLUMNS =
      List.of("minute", "carbs_g", "bolus_u", "subject", "basal_u_per_h", "exercise_pct");

  private final TableFile table;
  private final TableNumbers numbers;
  private final int minute;
  private final int carbs;
  private final int bolus;
  private final int subject;
  private final int basal;
  private final int exercise;
  private final Map<List<Object>, Double> held = new HashMap<>();
  private final List<Script.Step> forEveryone = new ArrayList<>();
  private final Map<String, List<Script.Step>> bySubject = new HashMap<>();
  private @Nullable Line firstStranger;
  private int rows;
  private int lastMinute;

  private ScriptFile(TableFile table) throws IOException {
    this.table = table;
    minute = table.requiredColumn("minute");
    carbs = table.requiredColumn("carbs_g");
    bolus = table.requiredColumn("bolus_u");
    subject = table.column("subject");
    basal = table.column("basal_u_per_h");
    exercise = table.column("exercise_pct");
    numbers = TableNumbers.of(table, List.of(minute, carbs, bolus, basal, exercise));
  }

  public static Script read(
      Location file, Cohort cohort, RunLength length, Consumer<String> warnings)
      throws IOException {
    TableFile table =
        TableFile.open(
            file,
            COLUMNS.stream().map(TableFile::key).toList()::contains,
            "the columns minute, carbs_g and bolus_u",
            warnings);
    ScriptFile script = new ScriptFile(table);
    table.reportUnknownColumns(COLUMNS, key -> false, warnings);
    Set<String> names = new HashSet<>();
    table.forEachRow(
        line -> {
          script.add(line, cohort);
          names.add(line.cell(script.subject));
        });
    Lookalikes.warn(file.name(), names.stream(), warnings);

    Line stranger = script.firstStranger;
    if (stranger != null) {
      BadInputException problem =
          table.expected(
              stranger, script.subject, "a subject of the cohort, such as " + cohort.id(0));
      if (script.bySubject.isEmpty()) {
        throw problem;
      }
      warnings.accept(problem.getMessage() + "; rows of such subjects are not used");
    }
    if (script.forEveryone.isEmpty()
        && script.bySubject.size() < cohort.size()
        && script.rows > 0) {
      warnings.accept(
          file.name()
              + ": no row is for "
              + Words.count(cohort.size() - script.bySubject.size(), "subject")
              + ", who will fast");
    }
    if (length.runInDays() > 0 && script.lastMinute < length.runInDays() * Clock.MINUTES_PER_DAY) {
      warnings.accept(
          file.name()
              + ": the script ends within the run-in; its minutes count from the start of that, and"
              + " the counted days begin at minute "
              + length.runInDays() * Clock.MINUTES_PER_DAY);
    }
    int days = length.simulatedDays();
    if (script.lastMinute >= days * Clock.MINUTES_PER_DAY) {
      warnings.accept(
          file.name()
              + ": the script runs to minute "
              + script.lastMinute
              + ", but the trial ends before minute "
              + days * Clock.MINUTES_PER_DAY);
    }
    return new Script(script.forEveryone, script.bySubject);
  }

  private void add(Line line, Cohort cohort) {
    if (++rows > Limits.SCRIPT_ROWS) {
      throw table.error(line, "too many rows; the limit is " + Limits.SCRIPT_ROWS);
    }
    Script.Step step =
        new Script.Step(
            numbers.whole(line, minute, 0, Limits.DAYS * Clock.MINUTES_PER_DAY),
            amount(line, carbs, MAX_CARBS_G),
            amount(line, bolus, MAX_BOLUS_U),
            level(line, basal, MAX_BASAL_U_PER_H),
            level(line, exercise, 100));
    lastMinute = Math.max(lastMinute, step.minute());
    String id = line.cell(subject);
    if (id.isEmpty()) {
      forEveryone.add(step);
    } else if (cohort.indexOf(id).isPresent()) {
      bySubject.computeIfAbsent(id, key -> new ArrayList<>()).add(step);
    } else if (firstStranger == null) {
      firstStranger = line;
    }
  }

  /**
   * A value that holds until the next; NaN for an empty cell. Two for one minute would depend on
   * the rows' order.
   */
  private double level(Line line, int column, double max) {
    if (TableNumbers.isMissing(line.cell(column))) {
      return Double.NaN;
    }
    double value = numbers.within(line, column, 0, max);
    int at = numbers.whole(line, minute, 0, Limits.DAYS * Clock.MINUTES_PER_DAY);
    Double other = held.put(List.of(line.cell(subject), at, column), value);
    if (other != null && other != value) {
      throw table.error(
          line, "an earlier row has another " + table.header().cell(column) + " for minute " + at);
    }
    return value;
  }

  private double amount(Line line, int column, double max) {
    return line.cell(column).isEmpty() ? 0 : numbers.within(line, column, 0, max);
  }
}
