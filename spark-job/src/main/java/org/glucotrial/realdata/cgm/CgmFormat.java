package org.glucotrial.realdata.cgm;

import java.util.stream.IntStream;
import org.glucotrial.input.table.Header;

/** A kind of CGM file, known by its columns. */
enum CgmFormat {
  CLARITY("Dexcom Clarity"),
  LIBREVIEW("LibreView"),
  CARELINK("Medtronic CareLink"),
  NIGHTSCOUT("Nightscout"),
  TIDEPOOL("Tidepool"),
  TABLE("table");

  /** Translated exports keep their column order, and so are known by their shape. */
  static final int CLARITY_TIME = 1;

  static final int CLARITY_TYPE = 2;
  static final int CLARITY_DEVICE = 6;
  static final int CLARITY_GLUCOSE = 7;
  static final int CLARITY_TRANSMITTER_TIME = 12;
  static final int CLARITY_TRANSMITTER = 13;

  private static final int LIBRE_COLUMNS = 10;

  final String label;

  CgmFormat(String label) {
    this.label = label;
  }

  static CgmFormat of(Header header) {
    if (hasClarityShape(header)
        || (header.has("eventtype|ereignisart") && header.has("glucosevalue.*|glukosewert.*"))) {
      return CLARITY;
    } else if (header.has(ColumnNames.HISTORIC) || libreGlucose(header) >= 0) {
      return LIBREVIEW;
    } else if (header.has("index")
        && header.has("date")
        && header.has("time")
        && header.has("sensorglucose.*|isigvalue|basalrate.*|bwz.*")) {
      return CARELINK;
    } else if (header.has("sgv")) {
      return NIGHTSCOUT;
    }
    return header.has("value")
            && header.has("units")
            && header.has("time|zulutime|devicetime")
            && header.has("type|zulutime|devicetime|uploadid")
        ? TIDEPOOL
        : TABLE;
  }

  static boolean hasClarityShape(Header header) {
    return header.keys().size() > CLARITY_TRANSMITTER_TIME
        && header.keys().get(CLARITY_TIME).endsWith("ss")
        && header.unit(CLARITY_GLUCOSE).isPresent();
  }

  /** The first of the historic and the scan column, which follow the time and the record type. */
  static int libreGlucose(Header header) {
    return header.keys().size() < LIBRE_COLUMNS
        ? -1
        : IntStream.of(2, 4)
            .filter(
                i ->
                    header.unit(i).isPresent()
                        && header.unit(i).equals(header.unit(i + 1))
                        && header.keys().get(i - 1).matches(".*(typ|tip).*"))
            .findFirst()
            .orElse(-1);
  }
}
