package org.glucotrial.protocol.cohort;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.Line;
import org.glucotrial.input.table.TableFile;
import org.glucotrial.input.table.TableNumbers;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.SubjectColumn;
import org.glucotrial.person.cohort.TherapyMethod;
import org.glucotrial.person.cohort.TitratedBody;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.BodyParameter;
import org.glucotrial.person.physiology.ImpossibleSubjectException;
import org.glucotrial.person.physiology.Physiology;
import org.glucotrial.person.physiology.Population;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a cohort file that describe bodies. The first body's parameters may go by their
 * published symbols; a file gives all of them, or at most the weight. A later body has its own
 * parameters and doses, and is drawn for a row that gives none of its parameters.
 */
final class BodyColumns {
  private static final BodyModel FIRST = PhysiologyModel.FIRST_BODY;
  private static final BodyParameter WEIGHT = DrawnUvaBody.WEIGHT;

  final TableNumbers numbers;
  final StartWarnings starts;
  private final TableFile table;
  private final List<BodyModel> later;
  private final Map<String, Integer> columns = new HashMap<>();

  private final CohortDesign design;
  private final boolean describesFirst;

  /** The bodies whose parameters, beyond the weight, some row has given. */
  final Set<BodyModel> described = new HashSet<>();

  /** The subjects whose weight had to be drawn. */
  final List<String> unweighed = new ArrayList<>();

  BodyColumns(TableFile table, List<BodyModel> later, CohortDesign design) throws IOException {
    this.design = design;
    describesFirst =
        FIRST.parameters().stream()
            .anyMatch(p -> !p.equals(WEIGHT) && table.column(p.column(), p.symbol()) >= 0);
    this.table = table;
    this.later = later;
    List<Integer> ofFirst = new ArrayList<>();
    for (BodyParameter p : FIRST.parameters()) {
      ofFirst.add(
          p.isDerived() || !describesFirst
              ? table.column(p.column(), p.symbol())
              : table.requiredColumn(p.column(), p.symbol()));
      columns.put(p.column(), ofFirst.get(ofFirst.size() - 1));
    }
    ofLater(later, p -> true).forEach(name -> columns.put(name, table.column(name)));
    numbers =
        TableNumbers.of(
            table,
            describesFirst ? ofFirst : IntStream.range(0, table.keys().size()).boxed().toList());
    starts = new StartWarnings(table, numbers);
  }

  /** The names of the chosen parameters of later bodies, and of their doses. */
  static Stream<String> ofLater(List<BodyModel> later, Predicate<BodyParameter> chosen) {
    return later.stream()
        .flatMap(
            model ->
                Stream.concat(
                    model.parameters().stream().filter(chosen).map(BodyParameter::column),
                    SubjectColumn.therapy().stream().map(dose -> dose.column(model))));
  }

  /** The values of those columns; null for a body that the subject was not given. */
  static List<@Nullable Double> laterValues(
      List<BodyModel> later,
      Predicate<BodyParameter> chosen,
      Subject subject,
      TherapyMethod method) {
    List<@Nullable Double> values = new ArrayList<>();
    for (BodyModel model : later) {
      Optional<TitratedBody> body = subject.findBody(model);
      model.parameters().stream()
          .filter(chosen)
          .forEach(p -> values.add(body.map(own -> own.physiology().get(p)).orElse(null)));
      SubjectColumn.therapy()
          .forEach(
              dose ->
                  values.add(
                      body.map(own -> own.dose(dose, method.asStandardOn(model))).orElse(null)));
    }
    return values;
  }

  private Map<BodyParameter, Double> drawn(Line line, String id, Population population) {
    Physiology drawn = DrawnUvaBody.of(id, population, design).physiology();
    int column = Objects.requireNonNull(columns.get(WEIGHT.column()));
    if (TableNumbers.isMissing(line.cell(column))) {
      unweighed.add(id);
      return DrawnUvaBody.atWeight(drawn, drawn.weightKg());
    }
    return DrawnUvaBody.atWeight(drawn, numbers.within(line, column, WEIGHT.min(), WEIGHT.max()));
  }

  List<Physiology> read(Line line, String id, Population population) {
    try {
      Physiology first =
          FIRST.physiology(
              describesFirst ? given(line, FIRST) : drawn(line, id, population),
              OptionalDouble.empty());
      starts.check(line, id, first);
      List<Physiology> bodies = new ArrayList<>(List.of(first));
      for (BodyModel model : later) {
        Map<BodyParameter, Double> given = given(line, model);
        if (!given.isEmpty()) {
          bodies.add(model.physiology(given, OptionalDouble.of(first.weightKg())));
        }
      }
      return bodies;
    } catch (ImpossibleSubjectException e) {
      throw table.error(
          line, "the subject " + Words.quote(id) + " is impossible: " + e.getMessage());
    }
  }

  private Map<BodyParameter, Double> given(Line line, BodyModel model) {
    Map<BodyParameter, Double> given = new HashMap<>();
    for (BodyParameter p : model.parameters()) {
      int column = Objects.requireNonNull(columns.get(p.column()));
      if ((model.equals(FIRST) && !p.isDerived()) || !TableNumbers.isMissing(line.cell(column))) {
        given.put(p, numbers.within(line, column, p.min(), p.max()));
        described.add(model);
      }
    }
    return given;
  }

  Map<BodyModel, Map<SubjectColumn, Double>> laterDoses(Line line) {
    Map<BodyModel, Map<SubjectColumn, Double>> doses = new HashMap<>();
    for (BodyModel model : later) {
      for (SubjectColumn dose : SubjectColumn.therapy()) {
        int column = Objects.requireNonNull(columns.get(dose.column(model)));
        if (!TableNumbers.isMissing(line.cell(column))) {
          doses
              .computeIfAbsent(model, key -> new HashMap<>())
              .put(dose, numbers.within(line, column, dose.min(), dose.max()));
        }
      }
    }
    return doses;
  }
}
