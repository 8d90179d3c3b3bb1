package org.glucotrial.realdata.cgm;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.CellParsers;
import org.glucotrial.input.table.GlucoseUnit;
import org.glucotrial.input.table.Header;
import org.glucotrial.input.table.Line;
import org.glucotrial.input.table.TableFile;
import org.glucotrial.method.recording.Recording;
import org.glucotrial.setting.Clock;
import org.jspecify.annotations.Nullable;

/** Where one section of a CGM table keeps each thing. A column that it lacks is -1. */
final class CgmColumns {
  private static final int ROWS_TO_TELL_AN_ID = 100_000;

  final CgmFormat format;
  final ExportLayout layout;
  final Header header;

  /** The column of values, which are readings only if {@link #holdsReadings}. */
  final int glucose;

  final @Nullable ClockColumns clock;
  final RowKinds kinds;
  final int unit;
  final int transmitterTime;
  final int transmitter;
  final int device;
  final int sensor;

  /**
   * Several only for a trial's traces, where a subject has a series for each arm and repetition.
   */
  final List<Integer> subject;

  /** How surely the values are a sensor's, from 0 for the surest. */
  final int doubt;

  /** Why there is no column of readings or of times, if there is none. */
  @Nullable BadInputException complaint;

  /** Whether readings may be there all the same, so that the file must not be passed over. */
  boolean mayHideReadings;

  /** Whether --time-column has any other column to name. */
  final BooleanSupplier hasOtherTimes;

  private final TableFile table;
  private final int offsetMin;
  private final int glucoseName;
  private final Map<String, Optional<GlucoseUnit>> unitsByText = new HashMap<>();

  /** The header is the table's own, or that of a later section. The sample is its first rows. */
  CgmColumns(TableFile table, Header header, List<Line> sample, CgmOptions options)
      throws IOException {
    this.table = table;
    this.header = header;
    format = CgmFormat.of(header);
    layout = ExportLayout.of(header);
    glucose =
        options.glucoseColumn() != null
            ? named("--glucose-column", options.glucoseColumn())
            : findGlucose(sample);
    glucoseName =
        IntStream.range(0, ColumnNames.GLUCOSE.size())
            .filter(i -> header.find(List.of(ColumnNames.GLUCOSE.get(i))).contains(glucose))
            .findFirst()
            .orElse(ColumnNames.GLUCOSE.size());

    List<Line> withValues = sample.stream().filter(line -> !line.cell(glucose).isEmpty()).toList();
    ClockSearch search =
        new ClockSearch(header, format, withValues.isEmpty() ? sample : withValues);
    clock =
        search.choose(
            named("--time-column", options.timeColumn()),
            namedOrNone("--date-column", options.dateColumn()),
            glucose);
    int time = clock == null ? -1 : clock.time();
    hasOtherTimes = () -> search.anyOtherHoldsTimes(time);
    if (clock == null) {
      mayHideReadings |= glucose >= 0 && hasOtherTimes.getAsBoolean();
      complain(
          "found no time column"
              + (hasOtherTimes.getAsBoolean() ? "; name it with --time-column" : ""));
    }

    transmitterTime = inClarity("transmittertime.*", CgmFormat.CLARITY_TRANSMITTER_TIME, -1);
    transmitter = inClarity("transmitterid", CgmFormat.CLARITY_TRANSMITTER, -1);
    device = inClarity("sourcedeviceid", CgmFormat.CLARITY_DEVICE, -1);
    unit =
        header.first(
            List.of(
                "units?|glucoseunits?",
                "unitmeasure.*|unitofmeasure.*|uom|einheit|"
                    + (header.has("lborres") ? "lborresu" : "lbstresu")));
    offsetMin = header.first("utcoffset|timezoneoffset");
    sensor =
        options.sensorColumn() != null
            ? namedOrNone("--sensor-column", options.sensorColumn())
            : format == CgmFormat.TABLE ? header.first(ColumnNames.SENSOR) : -1;
    int own =
        options.subject() != null
            ? -1
            : options.subjectColumn() != null
                ? namedOrNone("--subject-column", options.subjectColumn())
                : findSubject(sample);
    boolean isTraces =
        options.subject() == null
            && clock != null
            && clock.form() == ClockColumns.Form.MINUTES_FROM_START
            && header.has("arm")
            && header.has("repetition");
    subject =
        Stream.of(own, header.first("arm"), header.first("repetition"))
            .limit(isTraces ? 3 : 1)
            .filter(column -> column >= 0)
            .toList();
    kinds =
        new RowKinds(
            this,
            inClarity(
                "eventtype|ereignisart",
                CgmFormat.CLARITY_TYPE,
                format == CgmFormat.TABLE
                    ? header.first(List.of("eventtype", "type"))
                    : header.first(List.of("type", "eventtype"))),
            table,
            sample);

    boolean isSure =
        format != CgmFormat.TABLE
            || options.glucoseColumn() != null
            || isNamedForSensor()
            || kinds.namesSensor();
    doubt = isSure ? 0 : glucoseName;
    if (!isSure && !layout.holdsReadings()) {
      complain("this is a table of insulin or of a meter's readings, and not of a sensor's");
    }
  }

  boolean holdsReadings() {
    return glucose >= 0 && complaint == null;
  }

  /** Whether the name of the column of values says that they are a sensor's. */
  boolean isNamedForSensor() {
    return glucoseName < ColumnNames.SENSOR_NAMES && !header.keys().get(glucose).contains("bgm");
  }

  /** Whether that name would suit a dose as well. */
  boolean isNamedForAnyValue() {
    return glucose >= 0 && header.keys().get(glucose).matches("value|wert|valeur|valor|result");
  }

  private void complain(String problem) {
    complaint = complaint == null ? header.error(problem) : complaint;
  }

  private int inClarity(String pattern, int position, int elsewhere) {
    return format != CgmFormat.CLARITY
        ? elsewhere
        : header.has(pattern) || !CgmFormat.hasClarityShape(header)
            ? header.first(pattern)
            : position;
  }

  /** A flag need not fit the files and sections that hold only insulin. */
  private int named(String flag, @Nullable String name) {
    int column = name == null ? -1 : header.withName(name);
    if (name != null && column < 0) {
      mayHideReadings |= header.first(ColumnNames.GLUCOSE) >= 0 && layout.holdsReadings();
      complain(Header.lacks(flag, name));
    }
    return column;
  }

  private int namedOrNone(String flag, @Nullable String name) {
    return Header.NO_COLUMN.equals(name) ? header.withName(Header.NO_COLUMN) : named(flag, name);
  }

  /** Of a glucose value: the unit in its column's name, or else in the row's column of units. */
  Optional<GlucoseUnit> unitOf(Line line, int column) {
    return unitsByText
        .computeIfAbsent(header.line().cell(column), GlucoseUnit::mentionedIn)
        .or(() -> unitsByText.computeIfAbsent(line.cell(unit), GlucoseUnit::mentionedIn));
  }

  BadInputException expected(Line line, int column, String what) {
    return table.error(
        line,
        header.line().cell(column)
            + " is "
            + Words.quote(line.cell(column))
            + "; expected "
            + what);
  }

  /** Refuses a row of a plain table that has been split in the wrong places. */
  void requireNoExtraCells(Line line) {
    if (format == CgmFormat.TABLE) {
      table.requireNoExtraCells(line, header);
    }
  }

  /** The wearer's offset from UTC, where a column of its own gives it. */
  int localOffsetS(Line line) {
    double minutes = CellParsers.number(line.cell(offsetMin));
    return Math.abs(minutes) <= Clock.MINUTES_PER_DAY
        ? (int) (minutes * Recording.SECONDS_PER_MINUTE)
        : RawSeries.NONE;
  }

  /** Empty if the section names no subjects. */
  String writtenSubject(Line line) {
    return subject.size() == 1
        ? line.cell(subject.get(0))
        : subject.stream().map(line::cell).collect(Collectors.joining("/"));
  }

  private int findGlucose(List<Line> sample) {
    if (format == CgmFormat.CARELINK) {
      return header.first("sensorglucose.*"); // A section may have none.
    }
    if (format == CgmFormat.CLARITY) {
      return inClarity("glucosevalue.*|glukosewert.*", CgmFormat.CLARITY_GLUCOSE, -1);
    }
    if (format == CgmFormat.LIBREVIEW && !header.has(ColumnNames.HISTORIC)) {
      return CgmFormat.libreGlucose(header);
    }

    List<Integer> found =
        header.find(ColumnNames.GLUCOSE).stream()
            .filter(i -> !header.keys().get(i).matches(ColumnNames.NOT_READINGS))
            .toList();
    List<Integer> inMgDl =
        found.stream().filter(i -> header.keys().get(i).endsWith("mgdl")).toList();
    if (found.size() == 2
        && inMgDl.size() == 1
        && found.stream().anyMatch(i -> header.keys().get(i).contains("mmol"))) {
      return inMgDl.get(0);
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    mayHideReadings = !found.isEmpty() && layout.holdsReadings();
    boolean canBeNamed =
        layout.holdsReadings()
            && (!found.isEmpty()
                || sample.stream()
                    .flatMap(line -> line.cells().stream())
                    .anyMatch(cell -> CellParsers.number(cell) >= 2));
    complain(
        (found.isEmpty()
                ? "found no glucose column"
                : "glucose may be in the column "
                    + Words.either(found.stream().map(header::quoted).toList()))
            + (canBeNamed ? "; name it with --glucose-column" : ""));
    return -1;
  }

  /**
   * A device's export is of one person, and its ids are those of rows. So may a table's "id" be.
   */
  private int findSubject(List<Line> sample) throws IOException {
    int column = header.first(ColumnNames.SUBJECT);
    if (column < 0 || !header.keys().get(column).equals("id")) {
      return column;
    }
    ClockColumns times = clock;
    if (format != CgmFormat.TABLE || times == null || !layout.holdsReadings()) {
      return -1;
    }

    Map<String, String> timeById = new HashMap<>();
    Predicate<Line> repeats =
        line -> {
          String when = times.text(line);
          return !line.cell(column).isEmpty()
              && !timeById.computeIfAbsent(line.cell(column), id -> when).equals(when);
        };
    boolean isLong = sample.size() == CgmRows.SAMPLE_ROWS && header.equals(table.columns());
    return sample.stream().anyMatch(repeats)
            || (isLong && table.anyLine(ROWS_TO_TELL_AN_ID, repeats))
        ? column
        : -1;
  }
}
