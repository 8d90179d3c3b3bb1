package org.glucotrial.study.trial.report;

import static org.glucotrial.report.TextColumns.text;
import static org.glucotrial.report.TextColumns.whole;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.analysis.SubgroupTables;
import org.glucotrial.protocol.question.Pairing;
import org.glucotrial.report.Chart;
import org.glucotrial.report.Document;
import org.glucotrial.report.NumberText;
import org.glucotrial.report.Rows;
import org.glucotrial.report.TextColumns;
import org.glucotrial.store.Row;

/** What {@code by} found: effects or means in each subgroup, as forest plots and in words. */
final class SubgroupSection {
  private static final int MOST_PAIRS = 3;
  private static final int MOST_IN_WORDS = 6;
  private static final int MOST_MEANS = 200;

  /** One pair of arms on one metric, with its rows and tests by factor. */
  private record Forest(Quantity quantity, List<Row> rows, List<Row> tests) {}

  private final TrialData trial;
  private final List<Forest> forests = new ArrayList<>();
  private final List<Row> means;
  private final List<String> arms;

  SubgroupSection(TrialData trial, Ranking ranking) throws IOException {
    this.trial = trial;
    arms = ranking.leaders(OutcomeSection.SHORT_ROWS);
    if (!trial.result.has(SubgroupTables.SUMMARY)) {
      means = List.of();
      return;
    }
    Set<String> metrics =
        trial.headlines().stream().map(Quantity::metric).collect(Collectors.toSet());
    Predicate<Row> wanted =
        row ->
            metrics.contains(row.text("metric"))
                && arms.contains(row.text("arm"))
                && trial.isOverall(row);
    means = trial.result.rows(SubgroupTables.SUMMARY, wanted);
    List<Row> rows =
        trial.result.rows(
            SubgroupTables.COMPARISONS,
            wanted.and(row -> row.whole("comparison") != Pairing.SWEEP_ENDS));
    List<Row> tests = trial.result.rows(SubgroupTables.INTERACTIONS, wanted);
    // Of a sweep, the best arm is the one that a reader asks about.
    Comparator<List<Row>> bestFirst =
        Comparator.comparing(own -> !ranking.isBest(own.get(0).text("arm")));
    for (Quantity quantity : trial.headlines()) {
      Rows.grouped(Rows.where(rows, "metric", quantity.metric()), SubgroupSection::pair)
          .values()
          .stream()
          .sorted(bestFirst)
          .limit(MOST_PAIRS)
          .forEach(
              own ->
                  forests.add(
                      new Forest(
                          quantity,
                          own,
                          Rows.where(tests, "metric", quantity.metric()).stream()
                              .filter(test -> pair(test).equals(pair(own.get(0))))
                              .toList())));
    }
  }

  private static List<Object> pair(Row row) {
    return List.of(row.whole("comparison"), row.text("arm"), row.text("baseline"));
  }

  private String title(Forest forest) {
    Row first = forest.rows().get(0);
    return trial.labels.of(first.text("arm"))
        + " against "
        + trial.labels.of(first.text("baseline"));
  }

  /** Of the first pair of arms, on each body; or without any, of the first arm. */
  List<String> findings() {
    // The clearest interactions first, so that none is among those that there is no room for.
    List<String> sentences =
        forests.stream()
            .filter(
                forest ->
                    trial
                        .bodies
                        .settings(forest.rows().get(0).text("arm"))
                        .equals(trial.bodies.settings(forests.get(0).rows().get(0).text("arm"))))
            .flatMap(
                forest ->
                    forest.tests().stream()
                        .map(test -> Map.entry(test.number("holm_p"), describe(forest, test))))
            .sorted(Map.Entry.comparingByKey())
            .map(Map.Entry::getValue)
            .collect(Collectors.toCollection(ArrayList::new));
    if (forests.isEmpty() && !means.isEmpty()) {
      Quantity quantity = trial.headlines().get(0);
      Rows.grouped(
              Rows.where(Rows.where(means, "arm", arms.get(0)), "metric", quantity.metric()),
              row -> row.text("factor"))
          .forEach(
              (factor, rows) ->
                  sentences.add(
                      "By "
                          + factor
                          + ", the mean "
                          + quantity.name()
                          + " in "
                          + trial.labels.of(arms.get(0))
                          + " is "
                          + each(rows, row -> quantity.text(row.number("mean")))
                          + "."));
    }
    return sentences.size() <= MOST_IN_WORDS
        ? sentences
        : Stream.concat(
                sentences.stream().limit(MOST_IN_WORDS),
                Stream.of("The report's forest plots have the other subgroups."))
            .toList();
  }

  private static String each(List<Row> rows, Function<Row, String> value) {
    return ArmLabels.some(
        rows.stream()
            .map(
                row ->
                    value.apply(row)
                        + " for "
                        + row.text("subgroup")
                        + " (n = "
                        + NumberText.whole(row.number("n"))
                        + ")")
            .toList(),
        MOST_IN_WORDS);
  }

  private String describe(Forest forest, Row test) {
    Quantity quantity = forest.quantity();
    double p = test.number("holm_p");
    return "By "
        + test.text("factor")
        + ", "
        + title(forest)
        + " changes the mean "
        + quantity.name()
        + " by "
        + each(
            Rows.where(forest.rows(), "factor", test.text("factor")),
            row -> quantity.difference(row.number("mean_difference")).signed())
        + ". "
        + (Double.isNaN(p)
            ? "No test of interaction is possible: it needs two subgroups of "
                + SubgroupTables.FEWEST_TESTED
                + " or more, and differences that vary."
            : p < PairedDifference.SIGNIFICANCE
                ? "The effect differs between them (interaction p " + NumberText.p(p) + ")."
                : "The trial cannot tell these effects apart (interaction p "
                    + NumberText.p(p)
                    + "), which does not show them to be equal.")
        + (Double.isNaN(p)
                || test.whole("subgroups")
                    == Rows.where(forest.rows(), "factor", test.text("factor")).size()
            ? ""
            : " That test leaves out subgroups of under " + SubgroupTables.FEWEST_TESTED + ".");
  }

  void addTo(Document document) {
    if (means.isEmpty()) {
      return;
    }
    document.section("Subgroups");
    if (!forests.isEmpty()) {
      document.note(
          "Arm minus baseline within each subject: the mean and its 95% interval. Each p is Welch's"
              + " test that the effect is the same in all of a factor's subgroups, after Holm's"
              + " adjustment for all factors and pairs. At most "
              + MOST_PAIRS
              + " pairs of arms are drawn.");
    }
    forests.forEach(forest -> document.chart(plot(forest)));
    for (Quantity quantity : trial.headlines()) {
      List<Row> rows =
          Rows.where(means, "metric", quantity.metric()).stream().limit(MOST_MEANS).toList();
      TextColumns<Row> columns =
          trial
              .labels
              .columns("Subgroups' " + quantity.name(), rows, text("arm"))
              .add("Factor", text("factor"))
              .add("Subgroup", text("subgroup"))
              .add("Subjects", whole("n"))
              .add("Mean, " + quantity.heading(), row -> quantity.number(row.number("mean")))
              .add("SD", row -> quantity.number(row.number("sd")));
      document.folded(columns.table());
    }
  }

  private Chart plot(Forest forest) {
    List<String> labels = new ArrayList<>();
    Map<Integer, Row> drawn = new TreeMap<>();
    for (Row test : forest.tests()) {
      labels.add("By " + test.text("factor") + " (p " + NumberText.p(test.number("holm_p")) + "):");
      for (Row row : Rows.where(forest.rows(), "factor", test.text("factor"))) {
        drawn.put(labels.size(), row);
        labels.add(row.text("subgroup") + ", n = " + NumberText.whole(row.number("n")));
      }
    }
    Quantity quantity = forest.quantity();
    Chart chart =
        new Chart(title(forest) + ": difference in " + quantity.name(), Chart.Width.HALF)
            .rows(
                labels, Chart.numbers(quantity.differenceUnit(), "scale", false, "splitNumber", 4));
    double scale = quantity.scale();
    drawn.forEach(
        (at, row) ->
            chart.estimate(
                at,
                scale * row.number("mean_difference"),
                Rows.interval(row, "mean_").times(scale),
                "",
                0));
    return chart.guides("xAxis", 0);
  }
}
