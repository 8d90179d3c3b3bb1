package org.glucotrial.person.physiology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds a subject's carb ratio from a test meal: the smallest bolus that has BG back at basal in
 * time, reduced if BG would pass the floor. It is sought on a coarse ladder of doses, then on a
 * fine one between two of those, and last by interpolation.
 *
 * <p>Many subjects together fill the lanes with one dose each, and close in over a few rounds. One
 * alone tries a whole ladder at once. Both find the same rung, since more insulin never leaves BG
 * higher.
 */
public final class Titration {
  private static final int RUNGS = 16;

  /** About 12 g/U. */
  private static final int USUAL_RUNG = 8;

  private static final double WEAKEST_RATIO_G_PER_U = 500;
  private static final double STRONGEST_RATIO_G_PER_U = 0.5;

  private final RestingBody subject;
  private final double[] dosesU = new double[RUNGS];
  private boolean isFine;

  /** The rung sought is above the first and at most the second. Either may be off the ladder. */
  private int tooLittle = -1;

  private int enough = RUNGS;
  private TestMeal.@Nullable Margins atTooLittle;
  private TestMeal.@Nullable Margins atEnough;

  private Titration(RestingBody subject, double mealG) {
    this.subject = subject;
    spread(mealG / WEAKEST_RATIO_G_PER_U, mealG / STRONGEST_RATIO_G_PER_U);
  }

  private void spread(double leastU, double mostU) {
    double factor = StrictMath.pow(mostU / leastU, 1.0 / (RUNGS - 1));
    for (int rung = 0; rung < RUNGS; rung++) {
      dosesU[rung] = rung == 0 ? leastU : rung == RUNGS - 1 ? mostU : dosesU[rung - 1] * factor;
    }
  }

  /** NaN where no ratio from 0.5 to 500 g/U will do. */
  public static double[] carbRatiosGPerU(List<RestingBody> subjects, TestMeal meal) {
    double mealG = meal.carbsG();
    List<Titration> all = subjects.stream().map(subject -> new Titration(subject, mealG)).toList();
    List<Titration> open = new ArrayList<>(all);
    while (!open.isEmpty()) {
      tryRound(open, meal);
      open.removeIf(Titration::isOver);
    }
    return all.stream().mapToDouble(own -> own.isFine ? mealG / own.doseU() : Double.NaN).toArray();
  }

  private static void tryRound(List<Titration> open, TestMeal meal) {
    int lanesEach = Math.max(1, RUNGS / open.size());
    List<int[]> rungs = open.stream().map(own -> own.nextRungs(lanesEach)).toList();
    List<TestMeal.Dose> doses = new ArrayList<>();
    for (int i = 0; i < open.size(); i++) {
      for (int rung : rungs.get(i)) {
        doses.add(new TestMeal.Dose(open.get(i).subject, open.get(i).dosesU[rung]));
      }
    }
    Iterator<TestMeal.Margins> margins = meal.margins(doses).iterator();
    for (int i = 0; i < open.size(); i++) {
      for (int rung : rungs.get(i)) {
        open.get(i).note(rung, margins.next());
      }
      open.get(i).refine();
    }
  }

  /**
   * Rising, and evenly spread over those that are untried; or if there is one lane, the likeliest.
   */
  private int[] nextRungs(int most) {
    if (most == 1) {
      return new int[] {Math.max(tooLittle + 1, Math.min(enough - 1, likeliestRung()))};
    }
    int span = enough - tooLittle;
    int[] rungs = new int[Math.min(most, span - 1)];
    Arrays.setAll(rungs, i -> tooLittle + span * (i + 1) / (rungs.length + 1));
    return rungs;
  }

  /** Only a guess, which saves rounds and changes no result. */
  private int likeliestRung() {
    if (isFine) {
      double doseU = doseU();
      int rung = tooLittle;
      while (rung < enough && dosesU[rung] < doseU) {
        rung++;
      }
      return rung;
    }
    return tooLittle >= 0 ? tooLittle + 1 : enough < RUNGS ? enough - 1 : USUAL_RUNG;
  }

  private double doseU() {
    return Math.min(
        zeroOf(TestMeal.Margins::aboveBasalMgDl), zeroOf(TestMeal.Margins::aboveFloorMgDl));
  }

  private void note(int rung, TestMeal.Margins margins) {
    if (rung < enough && margins.suffices()) {
      enough = rung;
      atEnough = margins;
    } else if (rung < enough) {
      tooLittle = rung;
      atTooLittle = margins;
    }
  }

  private boolean isOver() {
    return enough - tooLittle == 1;
  }

  /** The fine ladder's ends are the two doses that the coarse one ended on. */
  private void refine() {
    if (isOver() && !isFine && tooLittle >= 0 && enough < RUNGS) {
      spread(dosesU[tooLittle], dosesU[enough]);
      isFine = true;
      tooLittle = 0;
      enough = RUNGS - 1;
    }
  }

  /**
   * The dose at which a margin reaches zero, by interpolation; the sufficient dose if it has not
   * yet.
   */
  private double zeroOf(ToDoubleFunction<TestMeal.Margins> margin) {
    double overshoot = Math.min(0, margin.applyAsDouble(Objects.requireNonNull(atEnough)));
    return dosesU[enough]
        + (dosesU[enough] - dosesU[tooLittle])
            * overshoot
            / (margin.applyAsDouble(Objects.requireNonNull(atTooLittle)) - overshoot);
  }
}
