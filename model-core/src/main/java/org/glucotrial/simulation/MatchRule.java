package org.glucotrial.simulation;

import java.io.Serializable;
import org.glucotrial.person.cohort.Traits;

/** How far any subject is moved, given their own outcomes before matching. */
record MatchRule(Line poorer, Line moreInsulin) implements Serializable {
  /**
   * Steps as a straight line in one outcome.
   *
   * @param mean the outcome's in the reference sample before matching, as is the SD
   * @param shift the steps of someone at the mean, which set the cohort's mean
   * @param tilt the further steps for each SD over it, which set the cohort's spread
   */
  record Line(double mean, double sd, double shift, double tilt) implements Serializable {
    /** Nobody is moved as if they were further out than this. */
    private static final double LARGEST_SCORE = 3;

    double score(double own) {
      return sd > 0 ? Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, (own - mean) / sd)) : 0;
    }

    double steps(double own) {
      return shift + tilt * score(own);
    }

    Line plus(double moreShift, double moreTilt) {
      return new Line(mean, sd, shift + moreShift, tilt + moreTilt);
    }
  }

  /** The line that reads the outcome of this aim of the baseline. */
  Line line(int aim) {
    return aim == 0 ? poorer : moreInsulin;
  }

  Traits.Move move(double[] own) {
    return new Traits.Move(poorer.steps(own[0]), moreInsulin.steps(own[1]));
  }
}
