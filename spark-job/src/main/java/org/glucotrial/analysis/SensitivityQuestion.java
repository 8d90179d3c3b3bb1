package org.glucotrial.analysis;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.protocol.question.Pairing;
import org.glucotrial.protocol.sweep.Variation;
import org.jspecify.annotations.Nullable;

/**
 * How the varied settings move an arm's mean, or its difference from a baseline under the same
 * assumptions.
 *
 * @param baseline null for the arm's own mean
 */
public record SensitivityQuestion(Variation arm, @Nullable Variation baseline)
    implements Serializable {
  static final int NO_BASELINE = -1;

  /** The arm and baseline at one point of the design, as positions in the protocol. */
  record Pair(int arm, int baseline) implements Serializable {}

  /** Each pair that was asked for and has a varied arm, and then each varied arm alone. */
  public static List<SensitivityQuestion> all(List<Variation> variations, List<Pairing> pairings) {
    Map<Integer, Variation> byArm =
        variations.stream().collect(Collectors.toMap(Variation::centre, own -> own));
    IntFunction<Variation> of = arm -> byArm.getOrDefault(arm, Variation.none(arm));
    return Stream.concat(
            pairings.stream()
                .filter(pairing -> pairing.comparison() != Pairing.SWEEP_ENDS)
                .map(pairing -> new Pair(pairing.arm(), pairing.baselines().get(0)))
                .distinct()
                .filter(pair -> byArm.containsKey(pair.arm()) || byArm.containsKey(pair.baseline()))
                .map(
                    pair ->
                        new SensitivityQuestion(of.apply(pair.arm()), of.apply(pair.baseline()))),
            variations.stream().map(own -> new SensitivityQuestion(own, null)))
        .toList();
  }

  int samples() {
    return Math.max(arm.arms().size(), baseline == null ? 0 : baseline.arms().size());
  }

  /** The arm's, and then those that only the baseline varies. */
  List<Variation.Range> ranges() {
    Map<String, Variation.Range> byKey = new LinkedHashMap<>();
    Stream.concat(Stream.of(arm), Stream.ofNullable(baseline))
        .flatMap(own -> own.ranges().stream())
        .forEach(range -> byKey.putIfAbsent(range.key(), range));
    return List.copyOf(byKey.values());
  }

  Pair centre() {
    return pair(Variation::centre);
  }

  List<Pair> atA() {
    return bySample(sample -> pair(own -> own.armAtA(sample)));
  }

  List<Pair> atB() {
    return bySample(sample -> pair(own -> own.armAtB(sample)));
  }

  List<Pair> mixed(Variation.Range range) {
    return bySample(sample -> pair(own -> own.armMixed(sample, range.key())));
  }

  Stream<Pair> pairs() {
    return Stream.concat(
            Stream.of(List.of(centre()), atA(), atB()), ranges().stream().map(this::mixed))
        .flatMap(List::stream);
  }

  private List<Pair> bySample(IntFunction<Pair> pair) {
    return IntStream.range(0, samples()).mapToObj(pair).toList();
  }

  private Pair pair(ToIntFunction<Variation> position) {
    return new Pair(
        position.applyAsInt(arm), baseline == null ? NO_BASELINE : position.applyAsInt(baseline));
  }
}
