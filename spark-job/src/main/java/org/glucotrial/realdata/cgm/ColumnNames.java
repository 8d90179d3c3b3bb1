package org.glucotrial.realdata.cgm;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.input.table.GlucoseCells;
import org.glucotrial.input.table.Header;
import org.glucotrial.input.table.Line;

/**
 * The usual names of a CGM table's columns, as patterns of {@link TableFile#key}s, the likeliest
 * first.
 */
final class ColumnNames {
  private static final String UNIT = "(in)?(mgdl|mmoll?)?";
  private static final String GLUCOSE_WORD =
      "(gluc?k?os[aeo]?|glycemie|glycaemia|glucemia|glicemia)";

  static final String HISTORIC = ".*(histori|verlauf|storico).*(mgdl|mmoll)|historicglucose";

  /** So many of the first patterns of glucose say that it is a sensor's. */
  static final int SENSOR_NAMES = 3;

  static final List<String> GLUCOSE =
      List.of(
          HISTORIC,
          "sgv",
          "(sensor(glucose|reading)|cgm|cgmglucose(value)?|cgmvalue|cgmreading|egv|sg|readingscgmbgm|udtcgms)"
              + UNIT,
          GLUCOSE_WORD + "(value|wert|level|reading|concentration)?" + UNIT,
          "(gl|glu|gluc|bg|bgl|cbg|bloodglucose|bloodsugar|blutzucker)(value|level)?" + UNIT,
          "(value|readings?|wert|valeur|valor|lborres|aval)" + UNIT + "|mgdl|mmoll",
          "(lbstresn|result)" + UNIT,
          ".*(gluc|gluk|cgm).*");

  /** Such a column holds something else, though its name mentions glucose. */
  static final String NOT_READINGS =
      ".*(input|target|rateofchange|trend|units?$|type$|finger|strip|smbg|calibration).*|meter.*";

  static final List<String> DATE_AND_TIME =
      List.of(
          "zulutime",
          "(device|meter|gerate|event|local|display|reading)?(timestamp|zeitstempel|datetime|dateandtime|dateheure|fechahora|datumzeit).*|horodatage.*|lbdtc",
          "datestring|systime|displaytime",
          ".*(timestamp|datetime|dttm)|(bg|cgm|basal|bolus)?ts");

  static final List<String> DATE = List.of("date|datum|fecha|data|dato|localdate");
  static final List<String> TIME =
      List.of(
          "(time|zeit|uhrzeit|heure|hora|ora|tijd|tid)(utc|local|ms|s|hhmm|hhmmss)?",
          "localtime|devicetime|readingtime|systemtime|epoch.*|unixtime");
  static final List<String> HOUR = List.of("hours?|hr|hourofday|stunde");

  /** These may hold a time or a date, and serve where no surer column can be read. */
  static final List<String> PERHAPS_TIME =
      List.of(
          "createdat|t|(event|device|record|start)?(date|time|tm|dt|dtm)(str|string)?|adtm",
          "(?!end|.*duration).*(time|zeit|dtc$).*",
          "|unnamed0|index");

  static final List<String> PERHAPS_DATE =
      List.of(
          "(?!.*birth).*(date|datum).*|.*dt|(study|sensor|wear)?(day|tag|jour|dia)(no|number)?|.*days(from|since).*|lbdy");
  static final List<String> MINUTE = List.of("minutes?|timemin(utes)?");
  static final List<String> SUBJECT =
      List.of(
          "u?subj(ect)?(id|no|number)?|(patient|participant|person|user|pt|proband)(id|no|number)?|pid",
          "id");
  static final List<String> SENSOR = List.of("sensor(id|no|number|serial)?");

  private static final Pattern ANY =
      Pattern.compile(
          Stream.of(
                  GLUCOSE,
                  DATE_AND_TIME,
                  DATE,
                  TIME,
                  MINUTE,
                  SUBJECT,
                  List.of(
                      "index|units|.*(mgdl|mmoll|hhmmss)|createdat|event(date|time)str|devicetm"))
              .flatMap(List::stream)
              .collect(Collectors.joining("|")));

  private ColumnNames() {}

  static boolean isKnown(String key) {
    return ANY.matcher(key).matches();
  }

  /** Whether a line within a file names the columns of a section: words, with one for the time. */
  static boolean isHeader(Line line) {
    for (String cell : line.cells()) {
      if (!cell.isEmpty() && Character.isDigit(cell.charAt(0))) {
        return false;
      }
    }
    List<String> names = line.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    Header header = Header.of("", line);
    return names.size() > 1
        && names.stream().noneMatch(GlucoseCells::isMissingOrUnit)
        && Stream.of(DATE_AND_TIME, DATE, TIME).anyMatch(patterns -> header.first(patterns) >= 0);
  }
}
