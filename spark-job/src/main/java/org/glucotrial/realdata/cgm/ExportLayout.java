package org.glucotrial.realdata.cgm;

import static org.glucotrial.realdata.cgm.TherapyRole.AMOUNT;
import static org.glucotrial.realdata.cgm.TherapyRole.BASAL;
import static org.glucotrial.realdata.cgm.TherapyRole.BOLUS;
import static org.glucotrial.realdata.cgm.TherapyRole.EXTENDED_U_PER_H;
import static org.glucotrial.realdata.cgm.TherapyRole.FINGERSTICK;
import static org.glucotrial.realdata.cgm.TherapyRole.SUBTYPE;
import static org.glucotrial.realdata.cgm.TherapyRole.TEMPORARY;
import static org.glucotrial.realdata.cgm.TherapyRole.TEMPORARY_CHANGE_PCT;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.glucotrial.input.table.Header;
import org.jspecify.annotations.Nullable;

/**
 * An export whose columns do not mean what their names usually do. To read another, add it to
 * {@link #ALL}.
 *
 * @param signature patterns that columns must match, parted by spaces; none may match one after "!"
 * @param holdsReadings false if its glucose is a meter's, or a calculator's input
 * @param columns in place of the usual names; empty for a role that it does not have
 * @param unit of its insulin, if that is not the usual one
 */
record ExportLayout(
    String signature,
    boolean holdsReadings,
    Map<TherapyRole, String> columns,
    TherapyOptions.@Nullable BasalUnit unit) {
  private static final ExportLayout USUAL = new ExportLayout("", true, Map.of(), null);

  private static final List<ExportLayout> ALL =
      List.of(
          // Tidepool's records, and the worksheets of its workbook
          new ExportLayout(
              "value units time|zulutime|devicetime normal|rate|uploadid|zulutime|devicetime",
              true,
              Map.of(BOLUS, "normal", BASAL, "rate"),
              null),
          new ExportLayout(
              "time|zulutime|devicetime normal|deliverytype !bolus.*|basal.*",
              true,
              Map.of(BOLUS, "normal", BASAL, "rate"),
              null),
          // Nightscout's treatments
          new ExportLayout(
              "eventtype createdat enteredby|insulin|absolute|duration|carbs",
              false,
              Map.of(
                  BOLUS,
                  "insulin",
                  TEMPORARY,
                  "absolute rate",
                  TEMPORARY_CHANGE_PCT,
                  "percent",
                  EXTENDED_U_PER_H,
                  "relative",
                  FINGERSTICK,
                  "mbg",
                  AMOUNT,
                  "",
                  SUBTYPE,
                  "type"),
              null),
          // Glooko's meter, basal, boluses, injections and daily totals
          new ExportLayout(
              "manualreading glucosevalue.*", false, Map.of(FINGERSTICK, "glucosevalue.*"), null),
          new ExportLayout(
              "insulintype rate duration.*", false, Map.of(BOLUS, "", BASAL, "rate"), null),
          new ExportLayout("insulindelivered.* bloodglucoseinput.*", false, Map.of(), null),
          new ExportLayout(
              "name value insulintype",
              false,
              Map.of(BOLUS, "value", SUBTYPE, "name|insulintype"),
              null),
          new ExportLayout(
              "totalbolus.* totalinsulin.* !.*(gluc|cgm).*", false, Map.of(BOLUS, ""), null),
          // Tandem's boluses
          new ExportLayout(
              "bolusrequestid|completiondatetime insulindelivered",
              false,
              Map.of(SUBTYPE, "description|bolustype"),
              null),
          // xDrip+
          new ExportLayout("udtcgms bglevel", true, Map.of(FINGERSTICK, "bglevel"), null),
          // HUPA-UCM
          new ExportLayout(
              "basalrate bolusvolumedelivered carbinput",
              true,
              Map.of(),
              TherapyOptions.BasalUnit.U),
          // ReplayBG
          new ExportLayout(
              "t glucose cho bolus basal", true, Map.of(), TherapyOptions.BasalUnit.U_PER_MIN));

  static ExportLayout of(Header header) {
    return ALL.stream().filter(layout -> layout.fits(header)).findFirst().orElse(USUAL);
  }

  private boolean fits(Header header) {
    return Stream.of(signature.split(" ", -1))
        .allMatch(
            pattern ->
                pattern.startsWith("!") ? !header.has(pattern.substring(1)) : header.has(pattern));
  }

  List<String> names(TherapyRole role) {
    String own = columns.get(role);
    return own == null ? role.usualNames() : TherapyRole.patterns(own);
  }
}
