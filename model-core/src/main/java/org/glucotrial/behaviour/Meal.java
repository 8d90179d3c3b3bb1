package org.glucotrial.behaviour;

/**
 * One meal, as it will happen in every arm.
 *
 * @param checkRank its place, from 0, in a random order of its day's meals; someone who checks
 *     after n meals a day checks after those ranked below n
 */
public record Meal(
    int startMinute, int bolusMinute, double carbsG, double countedCarbsG, int checkRank) {}
