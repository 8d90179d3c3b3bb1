package org.glucotrial.study.trial.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.glucotrial.input.Words;
import org.glucotrial.numeric.stats.Interval;
import org.glucotrial.numeric.stats.StudentT;
import org.glucotrial.report.Difference;
import org.glucotrial.report.NumberText;
import org.glucotrial.store.Row;

/** Whether the best arm is the same on two bodies, and else what each one's costs on the other. */
final class BodyChoices {
  private static final int MOST_CASES = 4;

  private final TrialData trial;
  private final Ranking ranking;
  private final Bodies bodies;

  private BodyChoices(TrialData trial, Ranking ranking) {
    this.trial = trial;
    this.ranking = ranking;
    bodies = trial.bodies;
  }

  static List<String> of(TrialData trial, Ranking ranking, String first, String second) {
    BodyChoices choices = new BodyChoices(trial, ranking);
    List<String> sentences = new ArrayList<>();
    for (List<String> own : ranking.rivals.values()) {
      if (own.size() > 1 && own.stream().map(trial.bodies::of).allMatch(first::equals)) {
        choices
            .counterpart(own, second)
            .flatMap(other -> choices.describe(own, other))
            .ifPresent(sentences::add);
      }
    }
    if (sentences.size() > MOST_CASES) {
      int cases = sentences.size();
      sentences.subList(MOST_CASES, cases).clear();
      sentences.add("These are " + MOST_CASES + " of " + cases + " circumstances.");
    }
    return sentences;
  }

  /** The arms that compete in the same circumstances on another body, the best first. */
  private Optional<List<String>> counterpart(List<String> own, String body) {
    return own.stream()
        .flatMap(arm -> bodies.twin(arm, body).stream())
        .findFirst()
        .flatMap(
            twin ->
                ranking.rivals.values().stream().filter(arms -> arms.contains(twin)).findFirst())
        .filter(arms -> arms.size() > 1);
  }

  private Optional<String> describe(List<String> own, List<String> other) {
    String one = own.get(0);
    String two = other.get(0);
    if (!ranking.isBest(one) || !ranking.isBest(two)) {
      return ranking.isChosen() ? Optional.of(infeasible(one, two)) : Optional.empty();
    }
    String best = ranking.isChosen() ? "The best arm" : "The arm of the lowest mean GRI";
    if (bodies.settings(one).equals(bodies.settings(two))) {
      return Optional.of(
          best
              + " is the same on "
              + bodies.of(one)
              + " and "
              + bodies.of(two)
              + ": "
              + bodies.label(one, two)
              + "."
              + doubt(own, other));
    }
    return Optional.of(
        best
            + " differs by body: "
            + bodies.label(one)
            + " on "
            + bodies.of(one)
            + ", and "
            + bodies.label(two)
            + " on "
            + bodies.of(two)
            + ". "
            + cost(one, two)
            + " "
            + cost(two, one));
  }

  private String infeasible(String one, String two) {
    if (!ranking.isBest(one) && !ranking.isBest(two)) {
      return "Neither "
          + bodies.label(one, two)
          + " nor any rival keeps the limits, on "
          + bodies.of(one)
          + " or on "
          + bodies.of(two)
          + ".";
    }
    String chosen = ranking.isBest(one) ? one : two;
    return "The choice does not carry over: "
        + bodies.label(chosen)
        + " is best on "
        + bodies.of(chosen)
        + ", and no arm keeps the limits on "
        + bodies.of(ranking.isBest(one) ? two : one)
        + ".";
  }

  /** Two leads that are within chance may meet by chance. */
  private String doubt(List<String> own, List<String> other) {
    if (!ranking.isChosen()) {
      return " That ranks the means alone, and may be chance.";
    }
    List<String> unsure = new ArrayList<>();
    for (List<String> arms : List.of(own, other)) {
      long tied = arms.stream().filter(arm -> ranking.flag(arm, "tied_with_chosen")).count();
      if (tied > 0) {
        unsure.add(Words.count(tied, "other arm") + " on " + bodies.of(arms.get(0)));
      }
    }
    return unsure.isEmpty()
        ? ""
        : " But it cannot be told from " + Words.all(unsure) + ", so the agreement may be chance.";
  }

  /** Of one body's best arm, on the body whose own best is the other. */
  private String cost(String visitor, String host) {
    String start = "On " + bodies.of(host) + ", the one from " + bodies.of(visitor);
    Optional<String> found = bodies.twin(visitor, bodies.of(host));
    if (found.isEmpty()) {
      return start + " was not run.";
    }
    String twin = found.get();
    Quantity metric = ranking.metric;
    Difference loss = metric.difference(trial.mean(twin, metric) - trial.mean(host, metric));
    String change = " changes the mean " + metric.name() + " by " + loss.signed();
    if (!ranking.isChosen()) {
      return start + change + ".";
    }
    Row row = Objects.requireNonNull(trial.choices.get(twin));
    Interval interval =
        StudentT.interval(
            metric.loss(row.number("shortfall")), row.number("shortfall_se"), row.whole("n"));
    return start
        + change
        + (Double.isNaN(interval.low())
            ? ""
            : " (95% CI " + NumberText.span(interval, loss::alike) + ")")
        + (ranking.breaksLimit(twin)
            ? ", and breaks a limit."
            : row.is("tied_with_chosen") ? ", which may be chance." : ", which is clearly worse.");
  }
}
