package org.glucotrial.method.gapfit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.glucotrial.device.gap.GapModel;

/** For each day or state, how often something could have happened and how often it did. */
public final class BinomialCounts implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int TELLING_HITS = 3;
  private static final int TELLING_TRIALS = 30;

  final long[] hits;
  final long[] trials;

  BinomialCounts(int size) {
    hits = new long[size];
    trials = new long[size];
  }

  public int size() {
    return hits.length;
  }

  /** Any index beyond the last counts as the last. */
  void add(int index, long moreHits, long moreTrials) {
    hits[Math.min(index, size() - 1)] += moreHits;
    trials[Math.min(index, size() - 1)] += moreTrials;
  }

  BinomialCounts addAll(BinomialCounts other) {
    for (int i = 0; i < other.size(); i++) {
      add(i, other.hits[i], other.trials[i]);
    }
    return this;
  }

  public long hits(List<Integer> group) {
    return group.stream().mapToLong(i -> hits[i]).sum();
  }

  public long trials(List<Integer> group) {
    return group.stream().mapToLong(i -> trials[i]).sum();
  }

  /**
   * The maximum-likelihood chance at each index. A group that was never tried takes the overall
   * chance.
   *
   * @param guarded whether to keep chances half an event away from 0 and 1, which would make unseen
   *     data impossible
   */
  public List<Double> chances(Groups groups, boolean guarded) {
    Double[] chances = new Double[size()];
    for (List<Integer> group : groups.members()) {
      List<Integer> source = trials(group) > 0 ? group : Groups.all(size());
      double tried = (double) Math.max(1, trials(source));
      double guard = guarded ? 0.5 : 0;
      double chance = Math.max(guard, Math.min(tried - guard, (double) hits(source))) / tried;
      group.forEach(i -> chances[i] = chance);
    }
    return List.of(chances);
  }

  /**
   * The same for the start of a gap, which is rare. A group with too little exposure takes the
   * chance of all groups or, if they have too little together, that of every start.
   */
  List<Double> startChances(Groups groups, boolean guarded, BinomialCounts everyStart) {
    List<Double> own = new ArrayList<>(chances(groups, guarded));

    BinomialCounts pool = isTooThin(Groups.all(size()), everyStart) ? everyStart : this;
    double pooled = pool.chances(Groups.one(size()), guarded).get(0);
    groups.members().stream()
        .filter(group -> isTooThin(group, everyStart))
        .flatMap(List::stream)
        .forEach(i -> own.set(i, pooled));
    return List.copyOf(own);
  }

  /** Whether not half a gap was to be expected, and too few were seen to show a higher chance. */
  boolean isTooThin(List<Integer> group, BinomialCounts everyStart) {
    double overall = everyStart.chances(Groups.one(size()), true).get(0);
    return trials(group) * overall < 0.5
        && (hits(group) < TELLING_HITS || trials(group) < TELLING_TRIALS);
  }

  double logLikelihood(List<Double> chances) {
    double sum = 0;
    for (int i = 0; i < size(); i++) {
      sum += logLikelihood(hits[i], trials[i], GapModel.at(chances, i));
    }
    return sum;
  }

  private static double logLikelihood(long hits, long trials, double chance) {
    return (hits == 0 ? 0 : hits * StrictMath.log(chance))
        + (trials <= hits ? 0 : (trials - hits) * StrictMath.log1p(-chance));
  }

  /**
   * The partition with the lowest BIC, of all partitions. The best one never parts indices whose
   * chances lie next to each other, so a search over cuts of the sorted order finds it.
   */
  Groups groupsByBic() {
    return bestCuts(Comparator.comparingDouble(i -> (double) hits[i] / trials[i]));
  }

  /**
   * The same among runs of neighbours only, which a handful of events cannot lead astray as easily.
   */
  public Groups runsByBic() {
    return bestCuts(Comparator.naturalOrder());
  }

  private Groups bestCuts(Comparator<Integer> order) {
    List<Integer> tried =
        IntStream.range(0, size()).filter(i -> trials[i] > 0).boxed().sorted(order).toList();
    if (tried.isEmpty()) {
      return Groups.one(size());
    }
    double penalty = StrictMath.log((double) trials(tried));
    double[] best = new double[tried.size() + 1];
    int[] lastCut = new int[tried.size() + 1];
    for (int end = 1; end <= tried.size(); end++) {
      best[end] = Double.POSITIVE_INFINITY;
      for (int cut = 0; cut < end; cut++) {
        List<Integer> group = tried.subList(cut, end);
        double bic =
            best[cut]
                + penalty
                - 2
                    * logLikelihood(
                        hits(group), trials(group), (double) hits(group) / trials(group));
        if (bic < best[end]) {
          best[end] = bic;
          lastCut[end] = cut;
        }
      }
    }
    List<List<Integer>> groups = new ArrayList<>();
    for (int end = tried.size(); end > 0; end = lastCut[end]) {
      groups.add(new ArrayList<>(tried.subList(lastCut[end], end)));
    }
    // An index that was never tried joins its nearest neighbour that was.
    for (int i : IntStream.range(0, size()).filter(index -> trials[index] == 0).toArray()) {
      int nearest =
          Collections.min(
              tried,
              Comparator.<Integer>comparingInt(other -> Math.abs(other - i))
                  .thenComparingInt(other -> other));
      groups.stream().filter(group -> group.contains(nearest)).forEach(group -> group.add(i));
    }
    return new Groups(groups);
  }
}
