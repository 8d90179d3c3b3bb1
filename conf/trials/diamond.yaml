# DIAMOND (Beck et al. 2017): people on injections get a sensor, or keep their meter, for 24 weeks.
# The G5's error stands in for the trial's sensor, and glargine U100 is assumed.
name: diamond
seed: 1
run-in-days: 140
days: 28
cohort: {population: adult, size: 300, baseline: {pct_70_180: {mean: 46, sd: 12}}}
defaults: {lifestyle: free-living, physiology: hovorka, sensor: dexcom-g5, delivery: injections}
arms:
  meter: {treatment: smbg, blinded-sensor: true}
  sensor: {treatment: adjunctive-cgm}
