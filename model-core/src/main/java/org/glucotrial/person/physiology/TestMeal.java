package org.glucotrial.person.physiology;

import java.util.ArrayList;
import java.util.List;

/**
 * The meal on which a carb ratio is titrated, with constant insulin sensitivity.
 *
 * @param returnMin when BG should be back at its resting level
 * @param watchMin how long it must stay at or above the floor
 */
public record TestMeal(double carbsG, int returnMin, double floorMgDl, int watchMin) {
  record Dose(RestingBody body, double insulinU) {}

  /** By how much a dose leaves BG above basal, and above the floor. Both fall as the dose grows. */
  record Margins(double aboveBasalMgDl, double aboveFloorMgDl) {
    boolean suffices() {
      return aboveBasalMgDl <= 0 || aboveFloorMgDl <= 0;
    }
  }

  /** Takes bodies of one model. */
  List<Margins> margins(List<Dose> doses) {
    List<Margins> margins = new ArrayList<>();
    for (int from = 0; from < doses.size(); from += BodyBatch.MAX_LANES) {
      addBatch(doses.subList(from, Math.min(doses.size(), from + BodyBatch.MAX_LANES)), margins);
    }
    return margins;
  }

  private void addBatch(List<Dose> doses, List<Margins> margins) {
    int lanes = doses.size();
    BodyModel model = doses.get(0).body().physiology().model();
    BodyBatch bodies =
        model.start(doses.stream().map(dose -> BodyStart.plain(dose.body())).toList());
    for (int lane = 0; lane < lanes; lane++) {
      bodies.eat(lane, carbsG);
      bodies.bolus(lane, doses.get(lane).insulinU());
    }
    float[] bgMgDl = new float[BodyBatch.MAX_LANES];
    for (int lane = 0; lane < lanes; lane++) {
      bgMgDl[lane] = bodies.bgMgDl(lane);
    }
    float[] lowestMgDl = bgMgDl.clone();
    float[] returnedMgDl = bgMgDl.clone();
    for (int minute = 1; minute <= Math.max(returnMin, watchMin); minute++) {
      bodies.step(bgMgDl, 0);
      if (minute == returnMin) {
        returnedMgDl = bgMgDl.clone();
      }
      for (int lane = 0; minute <= watchMin && lane < lanes; lane++) {
        if (bgMgDl[lane] < lowestMgDl[lane]) {
          lowestMgDl[lane] = bgMgDl[lane];
        }
      }
    }
    for (int lane = 0; lane < lanes; lane++) {
      double restingMgDl = doses.get(lane).body().physiology().restingMgDl();
      margins.add(new Margins(returnedMgDl[lane] - restingMgDl, lowestMgDl[lane] - floorMgDl));
    }
  }
}
