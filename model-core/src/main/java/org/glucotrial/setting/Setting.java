package org.glucotrial.setting;

import com.google.errorprone.annotations.Immutable;
import java.io.Serializable;
import java.util.Locale;

/** A numeric constant of the model that a protocol may change. Implemented by enums. */
public interface Setting extends Serializable {
  /** How a value is written. */
  enum Kind {
    REAL,
    WHOLE,
    TIME_OF_DAY
  }

  /** A setting's default, its range (both ends included) and its line in the manual. */
  @Immutable
  record Spec(Kind kind, double standard, double min, double max, String meaning) {
    public static Spec real(double standard, double min, double max, String meaning) {
      return new Spec(Kind.REAL, standard, min, max, meaning);
    }

    public static Spec whole(int standard, int min, int max, String meaning) {
      return new Spec(Kind.WHOLE, standard, min, max, meaning);
    }

    public static Spec timeOfDay(int hour, int minute, String meaning) {
      return new Spec(
          Kind.TIME_OF_DAY, Clock.minuteOfDay(hour, minute), 0, Clock.MINUTES_PER_DAY - 1, meaning);
    }
  }

  String name();

  Spec spec();

  /** The name in a protocol, such as {@code night-treatment-g}. */
  default String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
