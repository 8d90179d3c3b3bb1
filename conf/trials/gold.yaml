# GOLD (Lind et al. 2017): people on injections with an HbA1c of 8.6% use a sensor or a meter for 26 weeks.
# That HbA1c is a mean glucose of 200 mg/dL (28.7 x HbA1c - 46.7); the SD is assumed.
name: gold
seed: 1
run-in-days: 154
days: 28
cohort: {population: adult, size: 300, baseline: {mean_mgdl: {mean: 200, sd: 24}}}
defaults: {lifestyle: free-living, physiology: hovorka, sensor: dexcom-g5, delivery: injections}
arms:
  meter: {treatment: smbg, blinded-sensor: true}
  sensor: {treatment: adjunctive-cgm}
