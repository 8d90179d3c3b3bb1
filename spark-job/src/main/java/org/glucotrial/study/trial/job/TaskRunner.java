package org.glucotrial.study.trial.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.glucotrial.analysis.Task;
import org.glucotrial.device.pump.ControllerFailure;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.protocol.Protocol;
import org.glucotrial.protocol.arm.NamedArm;
import org.glucotrial.protocol.cohort.SubjectsTable;
import org.glucotrial.simulation.MinuteLoop;
import org.glucotrial.simulation.Run;
import org.glucotrial.simulation.RunResult;
import org.glucotrial.simulation.Scenario;
import org.glucotrial.store.RowSink;
import org.glucotrial.store.Table;
import org.jspecify.annotations.Nullable;

/**
 * Simulates tasks in batches, and turns them into rows. Neighbouring tasks share their subject and
 * scenario.
 */
final class TaskRunner {
  private static final int SUBJECTS_AT_ONCE = 256;

  private final Protocol protocol;
  private final int batchSize;
  private final Function<Table, RowSink> sinks;
  private final List<Run> runs = new ArrayList<>();
  private final List<Task> tasks = new ArrayList<>();
  private @Nullable Scenario scenario;
  private int subjectIndex = -1;
  private List<Subject> drawn = List.of();
  private int firstDrawn;

  /** Subjects before this will all be needed, and so can be drawn ahead. */
  private int endSubject;

  TaskRunner(Protocol protocol, int batchSize, Function<Table, RowSink> sinks) {
    this.protocol = protocol;
    this.batchSize = batchSize;
    this.sinks = sinks;
  }

  /** Returns how many tasks there were. */
  long run(Chunk chunk, Iterator<TaskIndex> indices) throws IOException {
    endSubject = (chunk.toScenario() - 1) / protocol.repetitions() + 1;
    return run(indices);
  }

  /** The same for tasks in any order. */
  long run(Iterator<TaskIndex> indices) throws IOException {
    long count = 0;
    for (; indices.hasNext(); count++) {
      TaskIndex index = indices.next();
      Scenario current = scenario(index);
      if (index.arm() == 0 && index.repetition() == 1) {
        sinks
            .apply(SubjectsTable.TABLE)
            .add(SubjectsTable.row(current.subject(), protocol.cohort()));
      }
      NamedArm arm = protocol.arms().get(index.arm());
      runs.add(new Run(current, arm.arm(), index.subject() < protocol.tracedSubjects()));
      tasks.add(new Task(current.subject().id(), arm.name(), index.repetition()));
      if (runs.size()
              >= Math.min(
                  batchSize, MinuteLoop.batchSize(protocol.simulatedDays(), runs.get(0).traced()))
          || !indices.hasNext()) {
        simulateBatch();
      }
    }
    return count;
  }

  private Scenario scenario(TaskIndex index) {
    Scenario last = scenario;
    if (last != null
        && subjectIndex == index.subject()
        && last.repetition() == index.repetition()) {
      return last;
    }
    Scenario next =
        new Scenario(
            protocol.seed(), subject(index.subject()), index.repetition(), protocol.length());
    subjectIndex = index.subject();
    scenario = next;
    return next;
  }

  private Subject subject(int index) {
    if (index < firstDrawn || index >= firstDrawn + drawn.size()) {
      firstDrawn = index;
      drawn =
          protocol
              .cohort()
              .subjects(
                  IntStream.range(
                          index,
                          Math.max(index + 1, Math.min(endSubject, index + SUBJECTS_AT_ONCE)))
                      .boxed()
                      .toList());
    }
    return drawn.get(index - firstDrawn);
  }

  private void simulateBatch() throws IOException {
    List<RunResult> results = simulate(tasks, runs);
    for (int i = 0; i < results.size(); i++) {
      TrialTables.addRun(sinks, tasks.get(i), runs.get(i), results.get(i));
    }
    runs.clear();
    tasks.clear();
  }

  /** The runs of these tasks, as one batch. */
  static List<RunResult> simulate(List<Task> tasks, List<Run> runs) {
    try {
      return MinuteLoop.simulate(runs);
    } catch (ControllerFailure failure) {
      Task task = tasks.get(failure.lane());
      throw failure.in(task.subject(), task.arm(), task.repetition());
    }
  }
}
