package org.glucotrial.realdata.cgm;

import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.TableFile;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said of the files' insulin and fingersticks. Whatever is null is found from
 * each file.
 */
public record TherapyOptions(
    @Nullable String bolusColumn,
    @Nullable String basalColumn,
    @Nullable String fingerstickColumn,
    @Nullable BasalUnit basalUnit,
    @Nullable Boolean bolusPerMinute)
    implements Serializable {

  /** How a column of basal insulin is written. */
  public enum BasalUnit {
    U_PER_H("U/h", ".*(?<!m)(u|iu|ie|units?)(PER_HOUR)"),
    MU_PER_H("mU/h", ".*mu(PER_HOUR)"),
    U_PER_MIN("U/min", ".*(?<!m)(u|iu|ie|units?)(PER_MINUTE)"),
    /** The amount of each row. */
    U(
        "U",
        "(?!.*rate)(.*basal(insulin|dose|delivered|amount|volume)*)?UNITS(ofinsulin)?|.*(u|iu|units?)(per)?5min");

    private final String symbol;
    private final String keys;

    BasalUnit(String symbol, String keys) {
      this.keys = keys;
      this.symbol = symbol;
    }

    /** The unit that a column's name ends in, or that a cell of units holds. */
    static Optional<BasalUnit> in(String text) {
      String key = TableFile.key(text);
      return Stream.of(values())
          .filter(unit -> key.matches(TherapyRole.patterns(unit.keys).get(0)))
          .findFirst();
    }

    public static Map<String, BasalUnit> bySymbol() {
      return Words.byName(BasalUnit.class, unit -> unit.symbol);
    }
  }
}
