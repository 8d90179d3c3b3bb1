# REPLACE-BG (Aleppo et al. 2017): pump users who dose on the sensor alone, or confirm with a meter.
# The G5's error stands in for the trial's sensor. The free-living people were fitted to this trial's baseline.
name: replace-bg
seed: 1
days: 182
cohort: {population: adult, size: 300, baseline: {pct_70_180: {mean: 64, sd: 13}}}
defaults: {lifestyle: free-living, physiology: hovorka, sensor: dexcom-g5}
arms:
  sensor-and-meter: {treatment: adjunctive-cgm}
  sensor-alone: {treatment: nonadjunctive-cgm}
