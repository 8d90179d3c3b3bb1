package org.glucotrial.realdata.cgm;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.lang3.ObjectUtils;
import org.glucotrial.input.table.Header;
import org.glucotrial.input.table.Line;
import org.glucotrial.input.table.TableFile;
import org.jspecify.annotations.Nullable;

/** Tells a sensor's readings from a table's other rows, by any column that says what a row is. */
final class RowKinds {
  /** What a cell says of its row, from the least like a reading to the most. */
  private enum Says {
    METER,
    OTHER,
    NOTHING_KNOWN,
    GLUCOSE,
    SENSOR
  }

  static final Pattern METER =
      Pattern.compile(
          "(?i).*([ck]alib|.talonn|smbg|mbg|(?<!para)meter|finger|capillary|strip).*|cal|bgm?|bg"
              + " check|manual");
  private static final Pattern OTHER =
      Pattern.compile(
          "(?i).*(alert|alarm|warn|scan|bolus|basal|insulin|carb|acting|suspend|resume).*");
  private static final Pattern SENSOR =
      Pattern.compile(
          ".*(cgm|egv|sgv|cbg|interstitial|histori|estimatedglucose|continuous|dexcom|libre|guardian|medtronic|eversense).*|sensor(glucose|reading|value|bg)?|sg|fgm|flash|isf");
  private static final Pattern GLUCOSE =
      Pattern.compile("(.*blood)?(gluc|gluc?k?ose)(value|level|reading)?");
  private static final String KIND_COLUMN =
      "(record|row|entry|data|event|reading|measurement|value|glucose|sample|obs|observation)?(type|kind|typ|category)(name|code)?|lb(testcd|test|cat|scat|method|spec)|param(cd|eter)?|variable|measure(ment)?|metric|test|analyte";
  private static final String METER_FLAG_COLUMN =
      "is(calibration|manual|fingerstick|meter)|(calibration|manual|fingerstick|meter)flag";
  private static final Set<String> READING_TYPES = Set.of("egv", "sgv", "cbg");
  private static final int REMEMBERED_CELLS = 10_000;

  private final CgmColumns columns;
  private final String title;
  private final int type;
  private final int meterFlag;
  private final Map<String, Says> saysByCell = new HashMap<>();

  /**
   * The columns that are named for a row's kind, each with its cell that is most like a reading.
   */
  private final Map<Integer, Says> named = new TreeMap<>();

  /** The other columns that name a sensor, and for whom. A trial's group names it for all rows. */
  private final Map<Integer, Set<String>> others = new TreeMap<>();

  /**
   * The table is searched further where its first rows do not tell, if the section is its first.
   */
  RowKinds(CgmColumns columns, int type, TableFile table, List<Line> sample) throws IOException {
    this.columns = columns;
    this.type = type;
    title = table.title();
    Header header = columns.header;
    meterFlag = header.first(METER_FLAG_COLUMN);
    if (columns.format != CgmFormat.TABLE) {
      return;
    }

    header.find(List.of(KIND_COLUMN)).forEach(column -> named.put(column, Says.NOTHING_KNOWN));
    for (Line line : sample) {
      observe(line);
      for (int column = 0; column < header.keys().size(); column++) {
        if (!named.containsKey(column) && says(line.cell(column)) == Says.SENSOR) {
          others.computeIfAbsent(column, key -> new HashSet<>()).add(columns.writtenSubject(line));
        }
      }
    }
    if (sample.size() == CgmRows.SAMPLE_ROWS
        && header.equals(table.columns())
        && !named.isEmpty()
        && !namesSensor()) {
      table.anyLine(Integer.MAX_VALUE, line -> !ColumnNames.isHeader(line) && observe(line));
    }
  }

  private boolean observe(Line line) {
    named.replaceAll((column, best) -> ObjectUtils.max(best, says(line.cell(column))));
    return namesSensor();
  }

  boolean namesSensor() {
    return named.containsValue(Says.SENSOR);
  }

  private Says says(String cell) {
    if (cell.isEmpty() || Character.isDigit(cell.charAt(0))) {
      return Says.NOTHING_KNOWN;
    }
    if (saysByCell.size() == REMEMBERED_CELLS) {
      saysByCell.clear();
    }
    return saysByCell.computeIfAbsent(cell, RowKinds::read);
  }

  private static Says read(String cell) {
    if (METER.matcher(cell).matches()) {
      return Says.METER;
    } else if (OTHER.matcher(cell).matches()) {
      return Says.OTHER;
    }
    String key = TableFile.key(cell);
    return SENSOR.matcher(key).matches()
        ? Says.SENSOR
        : GLUCOSE.matcher(key).matches() ? Says.GLUCOSE : Says.NOTHING_KNOWN;
  }

  /** Why the row is no reading; null if it may be one. */
  @Nullable DropReason whyNoReading(Line line) {
    String own = line.cell(type);
    boolean isReading =
        switch (columns.format) {
          case NIGHTSCOUT -> own.isEmpty() || READING_TYPES.contains(own.toLowerCase(Locale.ROOT));
          case TIDEPOOL ->
              type < 0 ? !isOther(title) : READING_TYPES.contains(own.toLowerCase(Locale.ROOT));
          // In a translated Clarity export a reading is known by its transmitter time.
          case CLARITY ->
              type < 0
                  || own.equalsIgnoreCase("egv")
                  || (!isOther(own) && !line.cell(columns.transmitterTime).isEmpty());
          default -> !isOther(own) && !isOfMeter(line);
        };
    if (!isReading) {
      return DropReason.OTHER_RECORD;
    }
    for (Map.Entry<Integer, Says> column : named.entrySet()) {
      String cell = line.cell(column.getKey());
      if (!cell.isEmpty()
          && column.getValue() != Says.NOTHING_KNOWN
          && says(cell) != column.getValue()
          && !columns.isNamedForSensor()) {
        return isOther(cell) ? DropReason.OTHER_RECORD : DropReason.UNKNOWN_KIND;
      }
    }
    return null;
  }

  private boolean isOther(String cell) {
    return says(cell).compareTo(Says.OTHER) <= 0;
  }

  /** Whether the row's value is a fingerstick. */
  boolean isOfMeter(Line line) {
    boolean ofMeter =
        says(line.cell(type)) == Says.METER
            || (type < 0 && says(title) == Says.METER && !columns.isNamedForSensor())
            || (meterFlag >= 0 && line.cell(meterFlag).matches("(?i)1|true|y(es)?"));
    for (int column : named.keySet()) {
      ofMeter |= says(line.cell(column)) == Says.METER && !columns.isNamedForSensor();
    }
    for (Map.Entry<Integer, Set<String>> column : others.entrySet()) {
      Says says = says(line.cell(column.getKey()));
      if (says == Says.SENSOR) {
        column.getValue().add(columns.writtenSubject(line));
      }
      ofMeter |= says == Says.METER && column.getValue().contains(columns.writtenSubject(line));
    }
    return ofMeter;
  }

  /** The row's word for its kind, or else its worksheet's name. */
  String word(Line line) {
    return type >= 0
        ? line.cell(type)
        : named.keySet().stream().map(line::cell).filter(this::isOther).findFirst().orElse(title);
  }
}
