package org.glucotrial.method.neteffect;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.glucotrial.control.Action;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;

/**
 * The six steps of Vettoretti 2017, 2.4, for one virtual subject: replays beside the simulator's
 * truth.
 */
public final class SimulatorComparison {
  /** What becomes of meal boluses in the simulator once glucose has changed. */
  public enum Boluses {
    /** Calculated anew from the meter, as a person would, and as in the thesis. */
    RECALCULATED,
    /** Exactly those of the replay, which leaves only the model's own error. */
    AS_REPLAYED
  }

  /** One change to test. */
  public record Question(Changes changes, Boluses boluses) implements Serializable {}

  /** The day as usual, as replayed, and as it truly is after the change. */
  public record Answer(NetEffect usual, Replay replay, NetEffect truth) {
    /** The net effect that the replay went by. */
    public double[] assumedMgPerMin() {
      return usual.mgPerMinWith(replay.addedCarbsG());
    }
  }

  private final VirtualDay day;
  private final NetEffect usual;

  /** Steps 1 and 2. As for real days, HbA1c comes from mean glucose. */
  public SimulatorComparison(
      long seed, Subject subject, PhysiologyModel physiology, int dayStartsMinute) {
    day = new VirtualDay(seed, subject, physiology, dayStartsMinute);
    Segment segment = day.asUsual();
    usual =
        NetEffect.estimate(
            LinearModel.of(subject.weightKg(), OptionalDouble.empty(), List.of(segment)), segment);
  }

  /**
   * Steps 3 to 6. A change that does nothing in this day, such as treating no low, has no answer.
   */
  public List<Optional<Answer>> ask(List<Question> questions) {
    List<Replay> replays =
        questions.stream().map(question -> usual.replay(question.changes(), day.key())).toList();
    List<Segment> truths =
        day.simulate(
            IntStream.range(0, questions.size())
                .mapToObj(i -> inputs(questions.get(i), replays.get(i)))
                .toList());
    return IntStream.range(0, questions.size())
        .mapToObj(
            i ->
                Optional.of(replays.get(i))
                    .filter(replay -> replay.differsFrom(usual.segment()))
                    .map(replay -> new Answer(usual, replay, usual.estimateLike(truths.get(i)))))
        .toList();
  }

  private VirtualDay.Inputs inputs(Question question, Replay replay) {
    Segment replayed = replay.segment();
    return (step, mealBolusU) -> {
      double bolusU = replayed.bolusU()[step];
      if (question.boluses() == Boluses.RECALCULATED) {
        double factor =
            Segment.isInDay(step) ? question.changes().bolusFactor(replayed.minuteOfDay(step)) : 1;
        bolusU += factor * (mealBolusU - usual.segment().bolusU()[step]);
      }
      return Action.basalUPerH(replayed.basalU()[step] * Segment.STEPS_PER_HOUR)
          .withBolusU(bolusU)
          .withAdvisedCarbsG(replay.addedCarbsG()[step]);
    };
  }
}
