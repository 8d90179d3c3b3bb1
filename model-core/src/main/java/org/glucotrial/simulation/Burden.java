package org.glucotrial.simulation;

/** What a run cost its subject, in totals. MARD, against true BG, is NaN without readings. */
public record Burden(
    double basalU,
    double bolusU,
    double mealCarbsG,
    double rescueCarbsG,
    int fingersticks,
    int calibrations,
    int lowAlerts,
    int highAlerts,
    int alarms,
    double mardPct) {}
