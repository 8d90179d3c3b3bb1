package org.glucotrial.study.replay;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.LongAccumulator;
import org.glucotrial.cluster.Cluster;
import org.glucotrial.cluster.Progress;
import org.glucotrial.method.neteffect.ReliabilityVerdict;
import org.glucotrial.method.neteffect.ReplayError;
import org.glucotrial.method.neteffect.SimulatorComparison;
import org.glucotrial.method.neteffect.SimulatorComparison.Answer;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.DrawnCohort;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.store.Part;
import org.glucotrial.store.PartWriters;
import org.glucotrial.store.Workspace;

/** Puts questions to a cohort, as an RDD of subjects. No number depends on the partitions. */
record ReplayValidationJob(
    Cohort cohort, PhysiologyModel physiology, int dayStartsMinute, List<ValidationCase> cases)
    implements Serializable {

  /** What {@code replay validate} studies by default, and what {@code replay} tests a change on. */
  static final DrawnCohort STANDARD_COHORT =
      new DrawnCohort(Population.ADULT, 200, CohortDesign.standard(1));

  /** The errors of all subjects meet on the driver. */
  static final int MAX_SUBJECTS = 10_000;

  /**
   * Traces are kept of the first subjects, among whom every case study is likely to apply to one.
   */
  private static final int TRACED_SUBJECTS = 10;

  private static final int SUBJECTS_PER_PARTITION = 25;

  /** For each subject, the errors by case; none where the change does nothing. */
  private record Partial(List<List<double[]>> errors, List<Part> parts) implements Serializable {}

  List<Part> run(Cluster cluster, Workspace workspace, PrintWriter err) throws IOException {
    LongAccumulator done = cluster.context().sc().longAccumulator("subjects");
    List<Partial> partials;
    try (Progress progress = new Progress(err, "subject", cohort.size(), done::sum)) {
      partials =
          Cluster.byPartition(
              subjects(cluster), (number, indices) -> write(workspace, number, indices, done));
    }
    List<ReliabilityVerdict> verdicts =
        verdicts(partials.stream().flatMap(partial -> partial.errors().stream()).toList());
    List<Part> parts = new ArrayList<>();
    partials.forEach(partial -> parts.addAll(partial.parts()));
    parts.add(
        workspace.write(
            ValidationTables.RELIABILITY,
            IntStream.range(0, cases.size())
                .mapToObj(i -> ValidationTables.reliabilityRow(cases.get(i), verdicts.get(i)))
                .toList()));
    return parts;
  }

  /** By case, with nothing written. */
  List<ReliabilityVerdict> verdicts(Cluster cluster) {
    return verdicts(subjects(cluster).map(index -> errors(answers(index))).collect());
  }

  private List<ReliabilityVerdict> verdicts(List<List<double[]>> bySubject) {
    return IntStream.range(0, cases.size())
        .mapToObj(
            testCase ->
                new ReliabilityVerdict(
                    bySubject.stream()
                        .map(own -> own.get(testCase))
                        .filter(errors -> errors.length > 0)
                        .toList()))
        .toList();
  }

  private JavaRDD<Integer> subjects(Cluster cluster) {
    return cluster.numbers(cohort.size(), (cohort.size() - 1) / SUBJECTS_PER_PARTITION + 1);
  }

  private List<Optional<Answer>> answers(int index) {
    return new SimulatorComparison(
            cohort.design().seed(),
            cohort
                .subjects(List.of(index), PhysiologyModel.laterBodies(List.of(physiology)))
                .get(0),
            physiology,
            dayStartsMinute)
        .ask(cases.stream().map(ValidationCase::question).toList());
  }

  private static List<double[]> errors(List<Optional<Answer>> answers) {
    return answers.stream()
        .map(answer -> answer.map(ReplayError::all).orElse(new double[0]))
        .toList();
  }

  private Partial write(
      Workspace workspace, int number, Iterator<Integer> indices, LongAccumulator done)
      throws IOException {
    List<List<double[]>> bySubject = new ArrayList<>();
    try (PartWriters writers =
        new PartWriters(
            workspace, number, List.of(ValidationTables.ERRORS, ValidationTables.TRACES))) {
      while (indices.hasNext()) {
        int index = indices.next();
        List<Optional<Answer>> answers = answers(index);
        List<double[]> errors = errors(answers);
        for (int i = 0; i < cases.size(); i++) {
          ValidationCase testCase = cases.get(i);
          if (answers.get(i).isPresent()) {
            writers
                .of(ValidationTables.ERRORS)
                .add(ValidationTables.errorRow(testCase, cohort.id(index), errors.get(i)));
            if (index < TRACED_SUBJECTS
                && testCase.question().boluses() == SimulatorComparison.Boluses.RECALCULATED) {
              ValidationTables.addTrace(
                  writers.of(ValidationTables.TRACES),
                  testCase,
                  cohort.id(index),
                  answers.get(i).get());
            }
          }
        }
        bySubject.add(errors);
        done.add(1);
      }
      return new Partial(bySubject, writers.finish());
    }
  }
}
