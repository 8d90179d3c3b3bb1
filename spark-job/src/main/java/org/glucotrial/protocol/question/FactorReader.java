package org.glucotrial.protocol.question;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.TableFile;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.SubjectColumn;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.protocol.arm.ArmKeys;
import org.glucotrial.protocol.arm.NamedArm;
import org.glucotrial.protocol.cohort.BaselineReader;
import org.glucotrial.protocol.cohort.CohortColumns;
import org.glucotrial.protocol.cohort.SubjectsTable;
import org.glucotrial.protocol.shared.Limits;
import org.glucotrial.protocol.shared.NumberWithUnit;
import org.glucotrial.store.Column;

/** Reads a protocol's {@code by}. */
public final class FactorReader {
  private static final int MOST_FACTORS = 20;

  /** Their column in the subjects table is each subject's own, whatever an arm imposes. */
  private static final Map<String, String> IMPOSED =
      Map.of(
          "awareness",
          "awareness",
          "low_alert_mgdl",
          "low-alert",
          "high_alert_mgdl",
          "high-alert",
          "post_meal_checks",
          "post-meal-checks");

  private record Entry(Node name, List<Node> cuts) {
    String text() {
      return name.asText("a column of the subjects, such as population");
    }
  }

  private FactorReader() {}

  private static List<Entry> entries(Node protocol) {
    List<Entry> entries = new ArrayList<>();
    for (Node item :
        protocol.find("by").filter(by -> !by.is("none")).map(Node::asList).orElse(List.of())) {
      if (item.entries() == null) {
        entries.add(new Entry(item, List.of()));
      } else {
        item.asMapping()
            .forEach(
                (name, cuts) ->
                    entries.add(new Entry(Node.scalar(cuts.place(), "by", name), cuts.asList())));
      }
      Limits.require(item, entries.size(), MOST_FACTORS, "entries under by");
    }
    return entries;
  }

  public static List<String> names(Node protocol) {
    return entries(protocol).stream().map(Entry::text).toList();
  }

  public static List<Factor> read(
      Node protocol, CohortColumns columns, List<NamedArm> arms, Consumer<String> warnings) {
    Map<String, Factor> factors = new LinkedHashMap<>();
    for (Entry entry : entries(protocol)) {
      Factor factor =
          columns.all().stream()
              .filter(own -> TableFile.key(own.name()).equals(TableFile.key(entry.text())))
              .findFirst()
              .map(own -> ofFile(entry, own))
              .orElseGet(() -> ofSubjects(entry, protocol, columns));
      if (factors.put(factor.name(), factor) != null) {
        throw entry.name().error(factor.name() + " is under by twice");
      }
      checkBody(entry, factor.column(), arms, warnings);
      String key = IMPOSED.get(factor.column());
      if (key != null && arms.stream().noneMatch(arm -> arm.value(key).equals("population"))) {
        warnings.accept(
            entry.name().place()
                + ": the subgroups go by each subject's own "
                + key
                + ", but every arm imposes one");
      }
    }
    return List.copyOf(factors.values());
  }

  /** A subject's bodies are drawn apart, so one's doses say next to nothing of the other's. */
  private static void checkBody(
      Entry entry, String column, List<NamedArm> arms, Consumer<String> warnings) {
    for (BodyModel body : PhysiologyModel.BODIES) {
      List<NamedArm> others = arms.stream().filter(arm -> !arm.body().equals(body)).toList();
      if (others.isEmpty() || !SubjectsTable.describes(column, body)) {
        continue;
      }
      String problem =
          column
              + " describes another body than that of physiology "
              + others.get(0).value(ArmKeys.PHYSIOLOGY);
      if (others.size() == arms.size()) {
        List<String> own =
            SubjectsTable.TABLE.columnNames().stream()
                .filter(name -> SubjectsTable.describes(name, others.get(0).body()))
                .toList();
        throw entry
            .name()
            .error(
                problem
                    + ", which has its own columns, such as "
                    + own.stream()
                        .filter(name -> name.endsWith("_" + column) || column.endsWith("_" + name))
                        .findFirst()
                        .orElse(SubjectColumn.BASAL_U_PER_H.column(others.get(0).body())));
      }
      warnings.accept(
          entry.name().place()
              + ": "
              + problem
              + ", so its subgroups say little of the arms on that one");
    }
  }

  private static Factor ofFile(Entry entry, CohortColumns.Own own) {
    long values = own.cells().stream().distinct().count();
    if (own.numbers().isEmpty() && values > Factor.MOST_SUBGROUPS) {
      throw entry
          .name()
          .error(
              "the column "
                  + Words.quote(own.name())
                  + " has "
                  + values
                  + " different values, and not all are numbers; the limit is "
                  + Factor.MOST_SUBGROUPS
                  + " subgroups");
    }
    return new Factor(own.name(), "", own, cuts(entry, !own.numbers().isEmpty()));
  }

  private static Factor ofSubjects(Entry entry, Node protocol, CohortColumns columns) {
    String key = TableFile.key(entry.text());
    boolean isBaseline = key.equals(BaselineReader.KEY);
    List<Column> known = SubjectsTable.TABLE.columns().stream().skip(1).toList();
    Column column =
        known.stream()
            .filter(
                own ->
                    isBaseline
                        ? own.name().equals(SubjectsTable.BASELINE)
                        : TableFile.key(own.name()).equals(key))
            .findFirst()
            .orElseThrow(
                () ->
                    entry
                        .name()
                        .expected(
                            "baseline, or a column of the subjects table or of the cohort file; the"
                                + " nearest is "
                                + Words.quote(
                                    Words.nearest(
                                        entry.text(),
                                        Stream.concat(
                                                known.stream().map(Column::name),
                                                columns.all().stream().map(CohortColumns.Own::name))
                                            .toList()))));
    Optional<Node> baseline = protocol.get("cohort", "").find(BaselineReader.KEY);
    if (column.name().startsWith(BaselineReader.KEY) && baseline.isEmpty()) {
      throw entry
          .name()
          .error(
              "subjects have a baseline only if the cohort is given one, such as cohort: {baseline:"
                  + " {pct_70_180: {mean: 60, sd: 15}}}");
    }
    String name =
        isBaseline
            ? "baseline " + BaselineReader.read(baseline.orElseThrow()).control().metric().column()
            : column.name();
    return new Factor(name, column.name(), null, cuts(entry, column.type() != Column.Type.TEXT));
  }

  private static List<Double> cuts(Entry entry, boolean isNumeric) {
    if (!entry.cuts().isEmpty() && !isNumeric) {
      throw entry
          .name()
          .error(entry.text() + " does not hold only numbers, so it cannot be cut into ranges");
    }
    Limits.require(entry.name(), entry.cuts().size() + 1, Factor.MOST_SUBGROUPS, "subgroups");
    List<Double> cuts = new ArrayList<>();
    for (Node node : entry.cuts()) {
      double cut = NumberWithUnit.finite(node, "the numbers at which to cut it, such as [60, 80]");
      if (!cuts.isEmpty() && cut <= cuts.get(cuts.size() - 1)) {
        throw node.error("the cuts of " + entry.text() + " must rise");
      }
      cuts.add(cut);
    }
    return List.copyOf(cuts);
  }
}
