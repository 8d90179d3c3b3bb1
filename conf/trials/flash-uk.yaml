# FLASH-UK (Leelarathna et al. 2022): 24 weeks on a Libre 2 with optional alarms, or on a meter.
# The G6's error stands in for the trial's sensor. Injections, the baseline's SD and the alarms' levels are assumed.
name: flash-uk
seed: 1
run-in-days: 140
days: 28
cohort: {population: adult, size: 300, baseline: {pct_70_180: {mean: 45, sd: 14}, pct_below_70: {mean: 6.5}}}
defaults: {lifestyle: free-living, physiology: hovorka, sensor: dexcom-g6, delivery: injections}
arms:
  meter: {treatment: smbg, blinded-sensor: true}
  sensor: {treatment: nonadjunctive-cgm, alarm-mgdl: 40}
