package org.glucotrial.person.physiology;

/** A first-order decay: the shares left after a time, and on average until then. */
public record Decay(double leftAtEnd, double leftOnAverage) {
  /** For the product of rate and time; infinity leaves nothing. */
  public static Decay of(double exponent) {
    return new Decay(StrictMath.exp(-exponent), -StrictMath.expm1(-exponent) / exponent);
  }
}
