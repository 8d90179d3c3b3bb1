package org.glucotrial.outcome;

/** The bands of glucose between the thresholds that outcomes use. 70 to 180 includes both ends. */
enum Band {
  BELOW_50(Float.NEGATIVE_INFINITY, Math.nextDown(50f)),
  FROM_50(50, Math.nextDown(54f)),
  FROM_54(54, Math.nextDown(70f)),
  FROM_70(70, 140),
  ABOVE_140(Math.nextUp(140f), 180),
  ABOVE_180(Math.nextUp(180f), 250),
  ABOVE_250(Math.nextUp(250f), Float.POSITIVE_INFINITY);

  private static final Band[] ALL = values();

  final float lowestMgDl;
  final float highestMgDl;

  Band(float lowestMgDl, float highestMgDl) {
    this.lowestMgDl = lowestMgDl;
    this.highestMgDl = highestMgDl;
  }

  static Band of(float glucoseMgDl) {
    int index = 0;
    while (glucoseMgDl > ALL[index].highestMgDl) {
      index++;
    }
    return ALL[index];
  }
}
