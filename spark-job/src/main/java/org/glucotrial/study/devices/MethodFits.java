package org.glucotrial.study.devices;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.method.devicefit.CalibrationModel;
import org.glucotrial.method.devicefit.SensorFit;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.report.Rows;

/** Every kept window's fit of one model by one method, in the windows' order. */
record MethodFits(
    String method,
    CalibrationModel model,
    int noiseOrder,
    List<CalibrationWindow> windows,
    List<SensorFit> fits) {
  List<SensorFit> converged() {
    return fits.stream().filter(SensorFit::converged).toList();
  }

  Stream<List<Object>> fitRows() {
    return IntStream.range(0, fits.size()).mapToObj(i -> fitRow(windows.get(i), fits.get(i)));
  }

  private List<Object> fitRow(CalibrationWindow window, SensorFit fit) {
    return window.row(
        method,
        model.gain().label(),
        model.offset().label(),
        noiseOrder,
        fit.converged(),
        fit.failure(),
        fit.whitenedRss(),
        fit.rmseMgDl());
  }

  Stream<List<Object>> estimateRows() {
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < fits.size(); i++) {
      for (SensorFit.Estimate e : fits.get(i).estimates()) {
        rows.add(
            windows.get(i).row(method, e.parameter(), e.value(), e.standardError(), e.cvPct()));
      }
    }
    return rows.stream();
  }

  /**
   * Table 1 of Vettoretti et al. 2019. A fit that failed has no estimates, and so no part in it.
   */
  Stream<List<Object>> summaryRows() {
    List<SensorFit.Estimate> all = fits.stream().flatMap(fit -> fit.estimates().stream()).toList();
    return Rows.grouped(all, SensorFit.Estimate::parameter).entrySet().stream()
        .map(
            own -> {
              Distribution values = Distribution.of(own.getValue(), SensorFit.Estimate::value);
              return List.<Object>of(
                  method,
                  own.getKey(),
                  values.size(),
                  values.median(),
                  values.quantile(0.25),
                  values.quantile(0.75),
                  pctBelow(own.getValue(), 10),
                  pctBelow(own.getValue(), 30));
            });
  }

  private static double pctBelow(List<SensorFit.Estimate> estimates, double cvPct) {
    return estimates.stream().allMatch(estimate -> Double.isNaN(estimate.cvPct()))
        ? Double.NaN
        : 100.0
            * estimates.stream().filter(estimate -> estimate.cvPct() < cvPct).count()
            / estimates.size();
  }
}
