package org.glucotrial.device.pump;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.glucotrial.control.ControllerParameter;
import org.glucotrial.control.Setup;
import org.glucotrial.control.TextParameter;

/**
 * What one run's controller is told at its start.
 *
 * @param lane the run's place in its batch, for a {@link ControllerFailure} to name
 */
public record PumpSetup(
    int lane,
    ControllerChoice choice,
    String subject,
    long seed,
    double weightKg,
    double totalDailyInsulinU,
    double basalUPerH,
    double carbRatioGPerU,
    double correctionFactorMgDlPerU,
    double targetMgDl,
    NavigableMap<Integer, Double> basalScheduleUPerH,
    NavigableMap<Integer, Double> carbRatioScheduleGPerU,
    boolean injects)
    implements Setup {

  @Override
  public double get(ControllerParameter parameter) {
    if (choice.values().get(parameter.key()) instanceof Double value) {
      return value;
    }
    throw new IllegalArgumentException(parameter.key() + " is not listed in parameters()");
  }

  @Override
  public String get(TextParameter parameter) {
    if (choice.values().get(parameter.key()) instanceof String value) {
      return value;
    }
    throw new IllegalArgumentException(parameter.key() + " is not listed in textParameters()");
  }

  @Override
  public NavigableMap<Integer, Double> basalScheduleUPerH() {
    return new TreeMap<>(basalScheduleUPerH);
  }

  @Override
  public NavigableMap<Integer, Double> carbRatioScheduleGPerU() {
    return new TreeMap<>(carbRatioScheduleGPerU);
  }
}
