package org.glucotrial.realdata.cgm;

import static org.glucotrial.realdata.cgm.TherapyRole.ADVISED;
import static org.glucotrial.realdata.cgm.TherapyRole.AMOUNT;
import static org.glucotrial.realdata.cgm.TherapyRole.BASAL;
import static org.glucotrial.realdata.cgm.TherapyRole.BOLUS;
import static org.glucotrial.realdata.cgm.TherapyRole.BOLUS_DURATION;
import static org.glucotrial.realdata.cgm.TherapyRole.DURATION;
import static org.glucotrial.realdata.cgm.TherapyRole.EXTENDED_PART;
import static org.glucotrial.realdata.cgm.TherapyRole.EXTENDED_U_PER_H;
import static org.glucotrial.realdata.cgm.TherapyRole.FINGERSTICK;
import static org.glucotrial.realdata.cgm.TherapyRole.MARKER;
import static org.glucotrial.realdata.cgm.TherapyRole.SUBTYPE;
import static org.glucotrial.realdata.cgm.TherapyRole.TEMPORARY_CHANGE_PCT;
import static org.glucotrial.realdata.cgm.TherapyRole.UNSIZED_BOLUS;
import static org.glucotrial.realdata.cgm.TherapyRole.UNSIZED_LONG_ACTING;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.CellParsers;
import org.glucotrial.input.table.GlucoseUnit;
import org.glucotrial.input.table.Header;
import org.glucotrial.input.table.Line;
import org.glucotrial.input.table.TableNumbers;
import org.glucotrial.method.recording.Recording;
import org.glucotrial.method.recording.TherapyLog;
import org.glucotrial.method.recording.TherapyLog.Kind;
import org.glucotrial.realdata.cgm.TherapyOptions.BasalUnit;
import org.glucotrial.setting.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Reads the insulin and the fingerstick of one row. A cell that is no dose fails the file, and
 * insulin whose size or course is not given marks its day as unknown.
 */
final class DoseRow {
  private static final double MAX_DOSE_U = 200;
  private static final double MAX_PCT = 1000;

  /** A pump takes a few minutes over any large bolus. */
  private static final int LONGEST_PLAIN_BOLUS_S = 15 * Recording.SECONDS_PER_MINUTE;

  private static final Pattern BOLUS_TYPE =
      Pattern.compile(
          "((correction|normal|square|extended|combo|dual|automatic)"
              + " )?bolus|insulin|(long|rapid|fast).?acting( insulin)?");
  private static final Pattern BASAL_TYPE =
      Pattern.compile("(temp(orary)?.?|scheduled )?basal( ?rate)?");
  private static final Pattern LONG_ACTING =
      Pattern.compile(
          "(.*[^a-z])?(long|lang|depot|lantus|levemir|tresiba|toujeo|basaglar|glargine|detemir|degludec|nph).*");
  private static final Pattern EXTENDED =
      Pattern.compile("(?!.*normal).*(square|extend|prolong|dual|combo|wave).*");
  private static final Pattern SPLIT = Pattern.compile("(?!.*square).*(dual|combo|multi).*");
  private static final Pattern TEMPORARY = Pattern.compile("(.*[^a-z])?temp.*");
  private static final Pattern SUSPEND = Pattern.compile("(pump |basal )?suspend(ed)?( pump)?");
  private static final Pattern RESUME =
      Pattern.compile("(pump |basal )?resumed?( pump)?|normal_pumping");
  private static final Pattern INJECTION_NOTE = Pattern.compile("(?i)insulin\\b:? *([0-9.,]*) *u?");

  /** Takes what a row holds. */
  interface Sink {
    void add(
        Kind kind,
        double amount,
        double durationS,
        @Nullable GlucoseUnit unit,
        @Nullable String profile);
  }

  private final Line line;
  private final CgmColumns columns;
  private final TherapyColumns own;
  private final Sink sink;
  private final String type;
  private final List<String> subtypes;

  /** The type and the subtypes together. */
  private final String words;

  /** Up to the row's end, if it has one; else NaN. */
  private final double untilEndS;

  /** What the row turned out to have. */
  boolean mayHoldBolus;

  boolean hasUnspreadBolus;

  DoseRow(Line line, CgmColumns columns, TherapyColumns own, double untilEndS, Sink sink) {
    this.line = line;
    this.columns = columns;
    this.own = own;
    this.untilEndS = untilEndS;
    this.sink = sink;
    type = columns.kinds.word(line).toLowerCase(Locale.ROOT);
    subtypes =
        own.all(SUBTYPE).stream()
            .map(column -> line.cell(column).toLowerCase(Locale.ROOT))
            .toList();
    words = (type + " " + String.join(" ", subtypes)).strip();
  }

  void read() {
    // A long table has one column of values, and each row's type says what its value is.
    boolean byType = columns.format == CgmFormat.TABLE;
    int value =
        own.has(AMOUNT) && !isThere(columns.glucose)
            ? own.of(AMOUNT)
            : byType && (columns.isNamedForAnyValue() || type.matches("bolus|basal"))
                ? columns.glucose
                : -1;
    boolean isBasal = BASAL_TYPE.matcher(type).matches();
    int bolus =
        own.has(BOLUS)
            ? own.of(BOLUS)
            : BOLUS_TYPE.matcher(type).matches() && own.options.bolusColumn() == null ? value : -1;
    int basal = own.anyBasal;
    mayHoldBolus = bolus >= 0;
    if (basal < 0 && byType && isBasal && !own.has(TherapyRole.TEMPORARY)) {
      // Its value may stand in the column of insulin, and is no bolus for that.
      basal = isThere(bolus) ? bolus : value;
      bolus = -1;
    }

    if (!Header.NO_COLUMN.equals(own.options.bolusColumn())) {
      readBolus(bolus);
    }
    readInjections(bolus);
    readBasal(basal, isBasal);
    readFingerstick();
  }

  private void readBolus(int column) {
    double units = isThere(column) ? doseU(column, own.bolusScale) : 0;
    double durationS = own.has(BOLUS_DURATION) ? own.durationS(line, BOLUS_DURATION) : durationS();
    double extendedU = isThere(own.of(EXTENDED_PART)) ? doseU(own.of(EXTENDED_PART), 1) : 0;
    units = Math.max(0, units - extendedU);
    extendedU += isThere(own.of(TherapyRole.EXTENDED)) ? doseU(own.of(TherapyRole.EXTENDED), 1) : 0;
    if (isThere(own.of(EXTENDED_U_PER_H)) && EXTENDED.matcher(words).matches()) {
      extendedU += doseU(own.of(EXTENDED_U_PER_H), 1) * durationS / 3600;
    }

    Kind kind = kindOfDose();
    boolean lasts =
        EXTENDED.matcher(words).matches()
            || ((own.has(BOLUS_DURATION) || !Double.isNaN(untilEndS))
                && durationS > LONGEST_PLAIN_BOLUS_S);
    if (extendedU != 0) {
      add(kind, units);
      addExtended(extendedU, durationS);
    } else if (kind == Kind.BOLUS_U
        && units > 0
        && lasts
        && !isThere(own.of(TherapyRole.EXTENDED))) {
      if (columns.format == CgmFormat.TABLE
          && columns.holdsReadings()
          && Double.isNaN(durationS)
          && !own.has(BOLUS_DURATION)
          && !own.has(DURATION)) {
        // A table of readings with a dose beside each has no way to say how long one lasted.
        hasUnspreadBolus = true;
        add(kind, units);
      } else {
        addExtended(units, SPLIT.matcher(words).matches() ? Double.NaN : durationS);
      }
    } else if (isThere(column)) {
      add(kind, units);
    } else if (BOLUS_TYPE.matcher(type).matches()
        && !isThere(own.of(TherapyRole.EXTENDED))
        && !isThere(own.of(TherapyRole.LONG_ACTING))
        && !isThere(own.anyBasal)) {
      addUnknown(0);
    }
  }

  /** Not all that stands in a column of boluses is one. */
  private Kind kindOfDose() {
    if (subtypes.contains("closed_loop_auto_insulin")) {
      return Kind.DAILY_TOTAL_U;
    } else if (subtypes.contains("closed_loop_micro_bolus")
        || subtypes.contains("closed_loop_auto_basal")) {
      return Kind.BASAL_U;
    }
    return isLongActing() || subtypes.contains("basal") ? Kind.LONG_ACTING_U : Kind.BOLUS_U;
  }

  private boolean isLongActing() {
    return LONG_ACTING.matcher(words).matches() || subtypes.contains("l");
  }

  private void addExtended(double units, double durationS) {
    if (durationS >= 1) {
      sink.add(Kind.EXTENDED_BOLUS_U, units, durationS, null, null);
    } else if (durationS >= 0) {
      add(Kind.BOLUS_U, units);
    } else {
      addUnknown(0);
    }
  }

  private void readInjections(int bolus) {
    int longActing = own.of(TherapyRole.LONG_ACTING);
    if (isThere(longActing)) {
      add(Kind.LONG_ACTING_U, doseU(longActing, 1));
    }
    boolean hasMark =
        own.options.bolusColumn() == null
            && (isPositive(own.of(UNSIZED_BOLUS))
                || own.all(ADVISED).stream().anyMatch(this::isPositive));
    if ((hasMark && !isThere(bolus))
        || (isPositive(own.of(UNSIZED_LONG_ACTING)) && !isThere(longActing))) {
      addUnknown(0);
    }

    String marker = line.cell(own.of(MARKER));
    if (marker.toLowerCase(Locale.ROOT).contains("insulin") && own.options.bolusColumn() == null) {
      Matcher note = INJECTION_NOTE.matcher(marker);
      double units = note.matches() ? CellParsers.number(note.group(1)) : Double.NaN;
      mayHoldBolus = true;
      if (units <= MAX_DOSE_U) {
        add(Kind.BOLUS_U, units);
      } else {
        addUnknown(0);
      }
    }
  }

  private void readBasal(int column, boolean isBasal) {
    String state = line.cell(own.of(TherapyRole.SUSPEND)).toLowerCase(Locale.ROOT);
    double durationS = durationS();
    boolean wanted = !Header.NO_COLUMN.equals(own.options.basalColumn());
    if (RESUME.matcher(state).matches() || RESUME.matcher(type).matches()) {
      sink.add(Kind.SUSPENDED, 0, 0, null, null);
    }
    if (state.contains("suspend")
        || SUSPEND.matcher(type).matches()
        || subtypes.contains("suspend")) {
      if (durationS > 0) {
        sink.add(Kind.TEMPORARY_U_PER_H, 0, durationS, null, null);
      } else if (subtypes.contains("suspend") || isThere(column)) {
        sink.add(Kind.BASAL_U_PER_H, 0, 0, null, null); // It is a row in a log of rates.
      } else {
        sink.add(Kind.SUSPENDED, 1, 0, null, null);
      }
    } else if (type.equals("profile switch")) {
      readProfileSwitch(durationS);
    } else if (type.startsWith("temporary override")
        && isThere(columns.header.first("insulinneedsscalefactor"))) {
      addUnknown(durationS);
    } else if (isThere(own.of(TherapyRole.TEMPORARY))
        || ((isBasal || isThere(column)) && TEMPORARY.matcher(words).matches())) {
      readTemporary(
          isThere(own.of(TherapyRole.TEMPORARY)) ? own.of(TherapyRole.TEMPORARY) : column,
          durationS);
    } else if (wanted && isThere(column)) {
      readUsual(column);
    } else if (wanted && isBasal) {
      addUnknown(durationS);
    }
  }

  private void readUsual(int column) {
    BasalUnit unit = unit();
    if (isLongActing() && !isThere(own.of(BOLUS))) {
      add(Kind.LONG_ACTING_U, doseU(column, 1));
    } else if (unit == BasalUnit.U) {
      sink.add(Kind.BASAL_U, doseU(column, 1), 0, null, null);
    } else {
      sink.add(Kind.BASAL_U_PER_H, rateUPerH(column, unit, true), 0, null, null);
    }
  }

  private void readTemporary(int column, double durationS) {
    boolean isPct = words.contains("percent") || line.cell(columns.unit).equals("%");
    if (durationS == 0
        || (Double.isNaN(durationS)
            && !isThere(column)
            && own.has(TEMPORARY_CHANGE_PCT)
            && !isThere(own.of(TEMPORARY_CHANGE_PCT)))) {
      sink.add(Kind.TEMPORARY_U_PER_H, 0, 0, null, null); // It cancels the one before.
    } else if (Double.isNaN(durationS) && isThere(column) && column == own.of(BASAL) && !isPct) {
      readUsual(column); // The log's next rate ends it.
    } else if (!(durationS > 0) || !(isThere(column) || isThere(own.of(TEMPORARY_CHANGE_PCT)))) {
      addUnknown(durationS);
    } else if (isPct || !isThere(column)) {
      int given = isThere(column) ? column : own.of(TEMPORARY_CHANGE_PCT);
      double pct =
          CellParsers.number(line.cell(given).replace("%", "")) + (given == column ? 0 : 100);
      if (!(pct >= 0 && pct <= MAX_PCT)) {
        throw columns.expected(line, given, "a percentage of the usual rate");
      }
      sink.add(Kind.TEMPORARY_PCT, pct, durationS, null, null);
    } else {
      BasalUnit unit = column == own.of(TherapyRole.TEMPORARY) ? BasalUnit.U_PER_H : unit();
      double rateUPerH =
          unit == BasalUnit.U
              ? doseU(column, 1) * 3600 / durationS
              : rateUPerH(column, unit, false);
      sink.add(Kind.TEMPORARY_U_PER_H, rateUPerH, durationS, null, null);
    }
  }

  private void readProfileSwitch(double durationS) {
    Header header = columns.header;
    double pct =
        isThere(header.first("percentage"))
            ? CellParsers.number(line.cell(header.first("percentage")))
            : 100;
    boolean isShifted = Math.abs(CellParsers.number(line.cell(header.first("timeshift")))) > 0;
    sink.add(
        Kind.UNSIZED_DOSE,
        isShifted ? 0 : pct,
        durationS,
        null,
        line.cell(header.first("profile")));
  }

  private void readFingerstick() {
    boolean inValues =
        !isThere(own.of(FINGERSTICK))
            && own.options.fingerstickColumn() == null
            && (!own.has(FINGERSTICK) || !columns.holdsReadings())
            && columns.kinds.isOfMeter(line);
    int column = inValues ? columns.glucose : own.of(FINGERSTICK);
    if (isPositive(column)) {
      sink.add(
          Kind.FINGERSTICK_MGDL,
          CellParsers.number(line.cell(column)),
          0,
          columns.unitOf(line, column).orElse(null),
          null);
    }
  }

  /** In a long table, each row may have its own. */
  private BasalUnit unit() {
    return own.options.basalUnit() != null || own.anyBasal >= 0
        ? own.basalUnit
        : BasalUnit.in(line.cell(columns.unit)).orElse(own.basalUnit);
  }

  /** A whole number too large for U/h may be let through, as a rate that has lost its point. */
  private double rateUPerH(int column, BasalUnit unit, boolean mayLackPoint) {
    double written = CellParsers.number(line.cell(column));
    double rate =
        unit == BasalUnit.MU_PER_H
            ? written / TherapyLog.MU_PER_U
            : unit == BasalUnit.U_PER_MIN ? written * Clock.MINUTES_PER_HOUR : written;
    boolean mayBeThousandths = mayLackPoint && unit == BasalUnit.U_PER_H && rate == Math.rint(rate);
    if (!(rate >= 0
        && rate <= TherapyLog.MAX_BASAL_U_PER_H * (mayBeThousandths ? TherapyLog.MU_PER_U : 1))) {
      throw columns.expected(
          line,
          column,
          "basal insulin from 0 to "
              + Words.number(TherapyLog.MAX_BASAL_U_PER_H)
              + " U/h"
              + (rate > 0 ? " (see --basal-unit)" : ""));
    }
    return rate;
  }

  private double doseU(int column, double scale) {
    double units = CellParsers.number(line.cell(column)) * scale;
    if (!(units >= 0 && units <= MAX_DOSE_U)) {
      throw columns.expected(line, column, "a dose from 0 to " + Words.number(MAX_DOSE_U) + " U");
    }
    return units;
  }

  private double durationS() {
    return Double.isNaN(untilEndS) ? own.durationS(line, DURATION) : untilEndS;
  }

  private boolean isThere(int column) {
    return !TableNumbers.isMissing(line.cell(column));
  }

  private boolean isPositive(int column) {
    return CellParsers.number(line.cell(column)) > 0;
  }

  private void add(Kind kind, double units) {
    if (units > 0) {
      sink.add(kind, units, 0, null, null);
    }
  }

  private void addUnknown(double durationS) {
    sink.add(Kind.UNSIZED_DOSE, 0, durationS, null, null);
  }
}
