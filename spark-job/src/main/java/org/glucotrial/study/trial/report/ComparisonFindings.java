package org.glucotrial.study.trial.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.outcome.Metric;
import org.glucotrial.report.Rows;

/**
 * One entry under {@code compare} in plain sentences. Sizes are always given, and the sign test is
 * said to find nothing only where it could have found something.
 */
final class ComparisonFindings {
  private static final int MOST_PAIRS_IN_WORDS = 4;
  private static final int MOST_NAMED = 6;
  private static final String MIXED = "";

  /** What can be said of a pair on some times, harms first. */
  private enum SignResult {
    WORSE("finds it worse on time %s"),
    BETTER_FOR_MOST("finds it better for most on time %s, though the mean is worse"),
    BETTER("finds it better on time %s"),
    UNCLEAR("is not significant on time %s"),
    BLIND("cannot tell on time %s, where too few subjects differ"),
    SAME(" Time %s is the same for every subject."),
    ABSENT(" Neither arm has any time %s, so that is untested.");

    final String text;

    SignResult(String text) {
      this.text = text;
    }

    boolean isTest() {
      return this != SAME && this != ABSENT;
    }
  }

  private final TrialData trial;
  private final int comparison;
  private final List<Quantity> outcomes;

  /** The pairs to describe, by their place in the entry. */
  private final List<Integer> places;

  private final Optional<String> powerless;

  private ComparisonFindings(TrialData trial, int comparison, List<Integer> places) {
    this.trial = trial;
    this.places = places;
    this.comparison = comparison;
    outcomes = trial.notation.outcomes();
    powerless =
        PowerWarning.of(trial.differences(comparison, outcomes.get(0)).size(), trial.subjects());
  }

  /** Each body is described by itself, so that no best or worst is taken across bodies. */
  static List<String> of(TrialData trial, int comparison) {
    List<PairedDifference> pairs = trial.differences(comparison, trial.notation.outcomes().get(0));
    List<String> sentences = new ArrayList<>();
    Rows.grouped(
            IntStream.range(0, pairs.size()).boxed().toList(),
            place ->
                trial.bodies.areMixed(pairs.get(place))
                    ? MIXED
                    : trial.bodies.of(pairs.get(place).arm()))
        .forEach(
            (body, places) -> {
              ComparisonFindings findings = new ComparisonFindings(trial, comparison, places);
              sentences.addAll(
                  body.equals(MIXED)
                      ? findings.acrossBodies()
                      : places.size() > MOST_PAIRS_IN_WORDS ? findings.many(body) : findings.few());
            });
    sentences.addAll(VerdictFindings.of(trial, comparison));
    return sentences;
  }

  private List<String> few() {
    return Stream.concat(places.stream().map(this::pair), powerless.stream()).toList();
  }

  private List<String> acrossBodies() {
    return Stream.concat(
            places.stream().limit(MOST_PAIRS_IN_WORDS).map(this::pair),
            Stream.of(
                "The two arms have different physiologies in "
                    + Words.count(places.size(), "comparison")
                    + ". Such a difference comes partly or wholly from the model of the body, and"
                    + " shows neither arm to be better."))
        .toList();
  }

  private List<PairedDifference> pairs(Quantity outcome) {
    return places.stream().map(trial.differences(comparison, outcome)::get).toList();
  }

  /** The main times, and any other on which the arm may do harm. */
  private String pair(int index) {
    Map<Quantity, PairedDifference> shown = new LinkedHashMap<>();
    for (Quantity outcome : outcomes) {
      PairedDifference pair = trial.differences(comparison, outcome).get(index);
      if (trial.notation.mainOutcomes().contains(outcome)
          || outcome.metric().equals(Metric.PCT_BELOW_54.column())
          || pair.isWorse()
          || outcome.loss(pair.mean()) > 0) {
        shown.put(outcome, pair);
      }
    }
    List<String> effects = new ArrayList<>();
    shown.forEach(
        (outcome, pair) ->
            effects.add(
                (effects.isEmpty() ? outcome.name() : outcome.brief())
                    + " by "
                    + pair.effect(outcome)));
    return whoAgainstWhom(shown.values())
        + " changes the mean "
        + Words.all(effects)
        + "."
        + (shown.values().stream().anyMatch(trial.bodies::areMixed) ? "" : signTests(shown));
  }

  /** Two arms of one sweep are told apart by the settings in which they differ. */
  private String whoAgainstWhom(Collection<PairedDifference> pairs) {
    ArmLabels labels = trial.labels;
    String arm = pairs.iterator().next().arm();
    String baseline = pairs.iterator().next().baseline();
    String name = baselineName(pairs);
    Map<Boolean, List<String>> shared =
        labels.sweptKeys(arm).stream()
            .collect(
                Collectors.partitioningBy(
                    key -> labels.value(arm, key).equals(labels.value(baseline, key))));
    List<String> differing = shared.getOrDefault(false, List.of());
    if (!name.equals(labels.of(baseline))
        || !labels.group(arm).equals(labels.group(baseline))
        || differing.isEmpty()) {
      return "Against " + name + ", " + labels.of(arm);
    }
    return "In "
        + labels.of(arm, shared.getOrDefault(true, List.of()))
        + ", "
        + Words.all(
            differing.stream()
                .map(
                    key -> labels.setting(arm, key) + " in place of " + labels.value(baseline, key))
                .toList());
  }

  private String signTests(Map<Quantity, PairedDifference> pairs) {
    Map<SignResult, List<String>> times = new EnumMap<>(SignResult.class);
    pairs.forEach(
        (outcome, pair) ->
            times
                .computeIfAbsent(result(outcome, pair), key -> new ArrayList<>())
                .add(outcome.brief()));
    Function<Boolean, List<String>> clauses =
        tested ->
            times.entrySet().stream()
                .filter(entry -> entry.getKey().isTest() == tested)
                .map(entry -> entry.getKey().text.formatted(Words.all(entry.getValue())))
                .toList();
    List<String> tests = powerless.isPresent() ? List.of() : clauses.apply(true);
    return (tests.isEmpty() ? "" : " The sign test " + String.join("; ", tests) + ".")
        + String.join("", clauses.apply(false));
  }

  private SignResult result(Quantity outcome, PairedDifference pair) {
    if (pair.differing() == 0) {
      return trial.allZero(List.of(pair.arm(), pair.baseline()), outcome)
          ? SignResult.ABSENT
          : SignResult.SAME;
    }
    if (pair.isWorse()) {
      return SignResult.WORSE;
    }
    if (pair.isBetter()) {
      return outcome.loss(pair.mean()) > 0 ? SignResult.BETTER_FOR_MOST : SignResult.BETTER;
    }
    return pair.couldBeWorse() && pair.couldBeBetter() ? SignResult.UNCLEAR : SignResult.BLIND;
  }

  private String baselineName(Collection<PairedDifference> pairs) {
    List<String> baselines = pairs.stream().map(PairedDifference::baseline).distinct().toList();
    String groups =
        ArmLabels.some(baselines.stream().map(trial.labels::group).distinct().toList(), MOST_NAMED);
    Optional<Node> entry = trial.comparisonEntry(comparison);
    String matched =
        entry
            .flatMap(node -> node.find("match"))
            .map(Node::asList)
            .filter(keys -> !keys.isEmpty())
            .map(keys -> keys.stream().map(key -> key.asText("a setting")).toList())
            .map(keys -> " with the same " + Words.all(keys))
            .orElse("");
    if (entry.flatMap(node -> node.find("pick")).isPresent()) {
      return "the worst arm of " + groups + matched + " (picked anew for each outcome)";
    }
    return baselines.size() == 1
        ? trial.labels.of(baselines.get(0))
        : "the arms of " + groups + matched;
  }

  private List<String> many(String body) {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        (trial.bodies.names.size() > 1 ? "On " + body + ", there are " : "There are ")
            + Words.count(places.size(), "comparison")
            + " with "
            + baselineName(outcomes.stream().flatMap(o -> pairs(o).stream()).toList())
            + "."
            + powerless.map(warning -> " " + warning).orElse(""));
    outcomes.forEach(
        outcome ->
            sentences.add(FamilyFinding.of(trial, outcome, pairs(outcome), powerless.isEmpty())));
    return sentences;
  }
}
