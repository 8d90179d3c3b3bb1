package org.glucotrial.protocol.cohort;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.Line;
import org.glucotrial.input.table.TableFile;
import org.glucotrial.input.table.TableNumbers;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.BodyParameter;
import org.glucotrial.person.physiology.ImpossibleSubjectException;
import org.glucotrial.person.physiology.Physiology;

/**
 * The columns of a cohort file that describe bodies. The first model's are required, and may go by
 * their published symbols. A later model's body is drawn for a row that has none of its values.
 */
final class BodyColumns {
  final TableNumbers numbers;
  final StartWarnings starts;
  private final TableFile table;
  private final List<BodyModel> models;
  private final Map<BodyParameter, Integer> columns = new LinkedHashMap<>();

  BodyColumns(TableFile table, List<BodyModel> models) throws IOException {
    this.table = table;
    this.models = models;
    for (BodyParameter p : models.get(0).parameters()) {
      columns.put(
          p,
          p.isDerived()
              ? table.column(p.column(), p.symbol())
              : table.requiredColumn(p.column(), p.symbol()));
    }
    later(models).forEach(p -> columns.put(p, table.column(p.column())));
    numbers = TableNumbers.of(table, columns.values());
    starts = new StartWarnings(table, numbers);
  }

  private static Stream<BodyParameter> later(List<BodyModel> models) {
    return models.stream().skip(1).flatMap(model -> model.parameters().stream());
  }

  static Stream<String> names(List<BodyModel> models) {
    return Stream.concat(
        models.get(0).parameters().stream().flatMap(p -> Stream.of(p.column(), p.symbol())),
        later(models).map(BodyParameter::column));
  }

  static Stream<BodyParameter> primary(BodyModel model) {
    return model.parameters().stream().filter(parameter -> !parameter.isDerived());
  }

  List<Physiology> read(Line line, String id) {
    List<Physiology> bodies = new ArrayList<>();
    for (BodyModel model : models) {
      Map<BodyParameter, Double> given = new HashMap<>();
      for (BodyParameter p : model.parameters()) {
        int column = Objects.requireNonNull(columns.get(p));
        if ((bodies.isEmpty() && !p.isDerived()) || !TableNumbers.isMissing(line.cell(column))) {
          given.put(p, numbers.within(line, column, p.min(), p.max()));
        }
      }
      try {
        if (!given.isEmpty()) {
          bodies.add(model.physiology(given));
        }
      } catch (ImpossibleSubjectException e) {
        throw table.error(
            line, "the subject " + Words.quote(id) + " is impossible: " + e.getMessage());
      }
    }
    starts.check(line, id, bodies.get(0));
    return bodies;
  }
}
