package org.glucotrial.simulation;

import org.glucotrial.person.physiology.BodyBatch;

/**
 * The one way from commanded insulin into a lane's body. The wearer, the pump and the ledger know
 * only what was commanded, so whatever keeps insulin from arriving belongs here.
 */
final class Delivery {
  private final BodyBatch bodies;
  private final int lane;

  Delivery(BodyBatch bodies, int lane) {
    this.bodies = bodies;
    this.lane = lane;
  }

  void basal(double commandedUPerH) {
    bodies.setBasal(lane, commandedUPerH);
  }

  void bolus(double commandedU) {
    bodies.bolus(lane, commandedU);
  }

  /** Returns the units that will act. */
  double longActing(double injectedU, double absorbedShare) {
    double absorbedU = injectedU * absorbedShare;
    bodies.injectLongActing(lane, absorbedU);
    return absorbedU;
  }
}
