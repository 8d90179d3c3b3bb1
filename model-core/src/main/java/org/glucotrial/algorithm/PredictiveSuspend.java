package org.glucotrial.algorithm;

import java.util.List;
import org.glucotrial.control.Controller;
import org.glucotrial.control.ControllerFactory;
import org.glucotrial.control.ControllerParameter;
import org.glucotrial.control.Setup;

/**
 * Stops basal insulin while the reading, or its straight-line forecast, is at a threshold or under.
 */
public final class PredictiveSuspend implements ControllerFactory {
  private static final ControllerParameter THRESHOLD =
      ControllerParameter.of("threshold-mgdl", 80, 40, 150);
  private static final ControllerParameter MARGIN =
      ControllerParameter.of("resume-margin-mgdl", 10, 0, 100);
  private static final ControllerParameter HORIZON =
      ControllerParameter.of("horizon-min", 30, 0, 120);

  @Override
  public String name() {
    return "predictive-suspend";
  }

  @Override
  public List<ControllerParameter> parameters() {
    return List.of(
        THRESHOLD,
        MARGIN,
        HORIZON,
        Suspension.LONGEST_MIN,
        Suspension.LOCKOUT_MIN,
        Suspension.GAP_HOLD_MIN);
  }

  @Override
  public Controller start(Setup setup) {
    double thresholdMgDl = setup.get(THRESHOLD);
    double resumeMgDl = thresholdMgDl + setup.get(MARGIN);
    double horizonMin = setup.get(HORIZON);
    Suspension suspension = new Suspension(setup);
    return now -> {
      if (now.readingMgDl().isEmpty()) {
        return suspension.inGap(now.minute());
      }
      double readingMgDl = now.readingMgDl().getAsDouble();
      double forecastMgDl = readingMgDl + horizonMin * now.trendMgDlPerMin().orElse(0);
      return suspension.onReading(
          now.minute(),
          Math.min(readingMgDl, forecastMgDl) <= thresholdMgDl,
          forecastMgDl >= resumeMgDl);
    };
  }
}
