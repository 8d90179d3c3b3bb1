# Davey et al. 2010: three days on one sensor, with alerts at 80 and 200 mg/dL or none. The people are unselected.
# The G5's error stands in for the trial's sensor, and lows are counted under 70, where the trial had 65 or less.
name: davey
seed: 1
run-in-days: 2
days: 3
repetitions: 4
cohort: {population: adult, size: 300}
defaults: {lifestyle: free-living, physiology: hovorka, sensor: dexcom-g5, treatment: adjunctive-cgm, alarm-mgdl: 40}
arms:
  silent: {low-alert: off, high-alert: off}
  alerts: {low-alert: 80, high-alert: 200}
