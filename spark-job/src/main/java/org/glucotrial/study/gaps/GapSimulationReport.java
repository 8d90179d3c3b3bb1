package org.glucotrial.study.gaps;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.glucotrial.analysis.OutcomeTables;
import org.glucotrial.analysis.StatisticsTables;
import org.glucotrial.device.gap.GapCharacteristic;
import org.glucotrial.input.Words;
import org.glucotrial.report.Chart;
import org.glucotrial.report.Document;
import org.glucotrial.report.GapCharts;
import org.glucotrial.report.NumberText;
import org.glucotrial.report.Report;
import org.glucotrial.report.Rows;
import org.glucotrial.store.Result;
import org.glucotrial.store.Row;

/** The report of gaps simulated alone. */
final class GapSimulationReport implements Report {
  private final Result result;
  private final List<Row> frequencies;

  GapSimulationReport(Result result) throws IOException {
    this.result = result;
    frequencies = result.rows(StatisticsTables.GAP_FREQUENCIES);
  }

  private List<Row> rows(GapCharacteristic characteristic) {
    return Rows.where(frequencies, "characteristic", characteristic.label());
  }

  private String percent(GapCharacteristic characteristic, int value) {
    double share = Rows.sum(Rows.where(rows(characteristic), "value", value), "share");
    return NumberText.fixed(100 * share, 2) + "%";
  }

  private String mean(GapCharacteristic characteristic, int decimals) {
    return NumberText.fixed(
        rows(characteristic).stream()
            .mapToDouble(row -> row.number("value") * row.number("share"))
            .sum(),
        decimals);
  }

  @Override
  public Document brief() {

    return new Document(
            "Simulated gaps",
            Words.count(result.rowCount(OutcomeTables.SENSORS), "sensor")
                + " under "
                + result.option("model")
                + ", seed "
                + result.option("seed"))
        .section("Findings")
        .sentences(
            List.of(
                percent(GapCharacteristic.GAPS_PER_SENSOR, 0)
                    + " of the sensors have no gap, and "
                    + percent(GapCharacteristic.GAPS_PER_SENSOR, 1)
                    + " exactly one.",
                "There are "
                    + mean(GapCharacteristic.GAPS_PER_SENSOR, 4)
                    + " gaps a sensor, of "
                    + mean(GapCharacteristic.GAP_DURATION_MIN, 1)
                    + " min on average."));
  }

  @Override
  public void addDetails(Document document) {
    document.section("Distributions");
    for (GapCharacteristic characteristic : GapCharacteristic.values()) {
      document.chart(
          GapCharts.histogram(characteristic, Map.of("", rows(characteristic)), Chart.Width.FULL));
    }
  }
}
