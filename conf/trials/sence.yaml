# SENCE (2021): children aged 2 to 7 get a sensor or keep their meter for six months. Our children are older and heavier.
# The G5's error stands in for the trial's sensor. Injections and the baseline's SD are assumed.
name: sence
seed: 1
run-in-days: 154
days: 28
cohort: {population: child, size: 300, baseline: {pct_70_180: {mean: 40, sd: 12}, pct_below_70: {mean: 5.6}}}
defaults: {lifestyle: free-living, physiology: hovorka, sensor: dexcom-g5, delivery: injections}
arms:
  meter: {treatment: smbg, blinded-sensor: true}
  sensor: {treatment: nonadjunctive-cgm}
