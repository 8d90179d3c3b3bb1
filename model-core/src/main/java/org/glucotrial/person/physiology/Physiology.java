package org.glucotrial.person.physiology;

import java.io.Serializable;

/** One subject's body under one model. Immutable. */
public interface Physiology extends Serializable {
  BodyModel model();

  /** Takes a parameter of its own model. */
  double get(BodyParameter parameter);

  double weightKg();

  /** BG on the steady basal rate, and the target of therapy. */
  double restingMgDl();

  double steadyBasalUPerH();

  /** How fast glucose under the skin follows BG. */
  double interstitialRatePerMin();

  /** May be costly; the result is shared by all runs of this body on this insulin. */
  RestingBody atRest(RapidInsulin insulin);
}
