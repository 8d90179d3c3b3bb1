package org.glucotrial.realdata.cgm;

/** Why a row gave no reading. The reasons never quote the file, which may hold names. */
enum DropReason {
  OTHER_RECORD("not a sensor reading"),
  NO_VALUE("no sensor value"),
  DUPLICATE("duplicate"),
  STATUS_CODE("status code"),
  UNKNOWN_KIND("of another or unknown kind"),
  UNREADABLE_VALUE("unreadable value"),
  IMPOSSIBLE_VALUE("impossible value"),
  UNREADABLE_TIME("unreadable time"),
  NO_TIME_OF_DAY("date without a time"),
  NO_SUBJECT("no valid subject");

  final String label;

  DropReason(String label) {
    this.label = label;
  }

  /** Whether it points to a damaged or misread file, and not to what every export holds. */
  boolean isFault() {
    return compareTo(UNREADABLE_VALUE) >= 0;
  }
}
