package org.glucotrial.realdata.cgm;

import java.util.List;

/** What a column of insulin or fingersticks may hold, with its usual names, the likeliest first. */
enum TherapyRole {
  BOLUS(
      "totalbolus.*|bolusvolumedelivered.*"
          + " (insulin)?bolus(insulin|dose|amount|volume|delivered)*(UNITS(PER_MINUTE)?)?"
          + " ((rapid|fast)acting|schnellwirkendes)insulin(value)?(units?|einheiten)?"
          + " insulin(value|wert|dose|delivered)?(UNITS)?"),
  BASAL(
      "(commanded)?basal(rate|insulin|dose|delivered|amount|volume)*(m?UNITS(ofinsulin|PER_HOUR|PER_MINUTE|(per)?5min)?)?"),
  LONG_ACTING("(longacting|depot|langwirkendes)insulin(value|wert|dose)?(UNITS|einheiten)?"),
  FINGERSTICK(
      "(finger(stick|prick)|smbg|bgm|mbg|meter|bgreading|stripglucose|teststreifen|calibration)(glucose|bg|value)?(in)?(mgdl|mmoll?)?"),
  /** In a long table, the amount of whatever the row's type says. */
  AMOUNT("(dose|amount|quantity)(UNITS)?"),
  /** The part of a bolus that is spread out, beside the part that is given at once. */
  EXTENDED("(extended(bolus|dose)?|bolexinsulindelivered)(UNITS)?"),
  /** The same, where the column of boluses holds both parts. */
  EXTENDED_PART("extendeddelivery.*"),
  EXTENDED_U_PER_H(""),
  BOLUS_DURATION("(extended|bolus|extendedbolus|square)duration.* programmedbolusduration.*"),
  DURATION("temp(orary)?basalduration.* duration.*"),
  END("end(time|date|ts|timestamp)?|tsend"),
  /** A rate, or a percentage if the row says so. */
  TEMPORARY("temp(orary)?basal(amount|rate)?(UNITS(PER_HOUR))?"),
  TEMPORARY_CHANGE_PCT(""),
  SUSPEND("suspend"),
  /** CareLink's notes of injections, such as "Insulin: 4.00". */
  MARKER("eventmarker"),
  /** LibreView's marks of a dose whose size was not entered. */
  UNSIZED_BOLUS("nonnumericrapidactinginsulin"),
  UNSIZED_LONG_ACTING("nonnumericlongactinginsulin"),
  /** The parts of a dose that a calculator advised, which say nothing of what was taken. */
  ADVISED("(meal|correction|userchange)insulinunits"),
  /** Words on the kind of dose. A row may have several. */
  SUBTYPE(
      "(event)?subtype|ereignisunterart|deliverytype|insulin(type|kind)|bolus(source|type)|temp(orary)?basaltype");

  private final String names;

  TherapyRole(String names) {
    this.names = names;
  }

  List<String> usualNames() {
    return patterns(names);
  }

  /** Patterns of column keys, from a text in which spaces part them. */
  static List<String> patterns(String names) {
    String full =
        names
            .replace("UNITS", "(in)?(u|iu|ie|e|units?)")
            .replace("PER_HOUR", "(per)?(h|hr|hour)")
            .replace("PER_MINUTE", "(per)?min(ute)?");
    return names.isEmpty() ? List.of() : List.of(full.split(" ", -1));
  }
}
