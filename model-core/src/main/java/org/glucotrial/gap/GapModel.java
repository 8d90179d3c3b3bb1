package org.glucotrial.gap;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.glucotrial.random.RandomStream;
import org.glucotrial.setting.Clock;

/**
 * The gap paper's model 4, of which models 1 to 3 are special cases. Every chance is per sample.
 * The last value of a list holds from there on.
 *
 * @param firstGapChance by sensor day, that a sensor's first gap starts
 * @param laterGapChance by sensor day, that a further gap starts
 * @param goOnChance by samples missed so far, that the next is missed too
 */
public record GapModel(
    int periodMin,
    int sensorLifeDays,
    List<Double> firstGapChance,
    List<Double> laterGapChance,
    List<Double> goOnChance)
    implements Serializable {
  public GapModel {
    firstGapChance = checked(firstGapChance);
    laterGapChance = checked(laterGapChance);
    goOnChance = checked(goOnChance);
    if (periodMin < 1 || Clock.MINUTES_PER_DAY % periodMin != 0) {
      throw new IllegalArgumentException("the sampling period must divide a day: " + periodMin);
    }
  }

  private static List<Double> checked(List<Double> chances) {
    if (chances.isEmpty() || chances.stream().anyMatch(chance -> !(chance >= 0 && chance <= 1))) {
      throw new IllegalArgumentException("need one or more chances from 0 to 1: " + chances);
    }
    return List.copyOf(chances);
  }

  public int samplesPerDay() {
    return Clock.MINUTES_PER_DAY / periodMin;
  }

  /**
   * One sensor's gaps, by drawing the wait for each.
   *
   * @param firstSample the first sample after warm-up, which is regular
   * @param endSample where the wear ends, and cuts off a gap
   * @param rateScale a factor on the chance that a gap starts
   */
  public List<Gap> draw(RandomStream random, int firstSample, int endSample, double rateScale) {
    List<Gap> gaps = new ArrayList<>();
    int regular = firstSample;
    while (true) {
      int start =
          nextStart(
              random.exponential(),
              gaps.isEmpty() ? firstGapChance : laterGapChance,
              rateScale,
              regular + 1,
              endSample);
      if (start >= endSample) {
        return gaps;
      }
      int missing = 1;
      while (start + missing < endSample && random.uniform() < at(goOnChance, missing - 1)) {
        missing++;
      }
      gaps.add(new Gap(start, missing));
      regular = start + missing;
    }
  }

  /** The sample at which the hazard, summed from the earliest one, passes the given amount. */
  private int nextStart(
      double endurance, List<Double> chances, double rateScale, int earliest, int endSample) {
    double left = endurance;
    int sample = earliest;
    while (sample < endSample) {
      int day = sample / samplesPerDay();
      int samplesToday = (day + 1) * samplesPerDay() - sample;
      double hazard = -StrictMath.log1p(-Math.min(1, rateScale * at(chances, day)));
      if (left < hazard * samplesToday) {
        return sample + (int) (left / hazard);
      }
      left -= hazard * samplesToday;
      sample += samplesToday;
    }
    return endSample;
  }

  static double at(List<Double> chances, int index) {
    return chances.get(Math.min(index, chances.size() - 1));
  }
}
