package org.glucotrial.study.trial.report;

import static org.glucotrial.report.TextColumns.decimals;
import static org.glucotrial.report.TextColumns.text;
import static org.glucotrial.report.TextColumns.whole;

import java.io.IOException;
import java.util.List;
import org.glucotrial.report.Document;
import org.glucotrial.report.TextColumns;
import org.glucotrial.store.Row;
import org.glucotrial.study.trial.job.AlertTables;

/** A trial's alerts against true glucose, as a device's label states them. */
final class AlertSection {

  private AlertSection() {}

  static void add(Document document, TrialData trial, List<String> shown) throws IOException {
    List<Row> rows =
        trial.result.has(AlertTables.RATES)
            ? trial.result.rows(AlertTables.RATES, row -> shown.contains(row.text("arm")))
            : List.of();
    if (rows.isEmpty()) {
      return;
    }
    String caption =
        "Alerts against true glucose, pooled over subjects"
            + (shown.size() < trial.arms.size()
                ? ", in the leading arms; the alerts table has all"
                : "");
    TextColumns<Row> rates =
        trial
            .labels
            .columns(caption, rows, text("arm"))
            .add("Alert", text("kind"))
            .add("Window, min", whole("window_min"))
            .add("A day", decimals("alerts_per_day", 2))
            .add("In sleep", decimals("alerts_in_sleep_per_day", 2))
            .add("True, %", decimals("true_alert_pct", 0))
            .add("False, %", decimals("false_alert_pct", 0))
            .add("Detected, %", decimals("correct_detection_pct", 0))
            .add("Missed, %", decimals("missed_detection_pct", 0))
            .add("Lead, min", decimals("mean_lead_min", 1))
            .add("Alerts", whole("alerts"))
            .add("Episodes", whole("episodes"));
    document
        .section("Alerts")
        .note(
            "An alert is true if true glucose is beyond its limit within the window, before or"
                + " after. An episode beyond the limit is detected if the alert stands within the"
                + " window of its start. A predictive alert may come earlier still, by its horizon."
                + " People act on alerts, so a low that an alert prevents counts as a false alert.")
        .foldedIfLong(rates.table());
  }
}
