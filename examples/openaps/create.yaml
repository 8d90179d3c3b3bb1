# CREATE (Burnside et al. 2022): the OpenAPS algorithm against pump and sensor, here in its adults alone.
# The trial ran 24 weeks, on a phone. This is one week after a day's run-in, since oref0 is slow.
name: create
seed: 1
run-in-days: 1
days: 7
cohort: {population: adult, size: 40, baseline: {pct_70_180: {mean: 65, sd: 13}}}
defaults: {physiology: hovorka, lifestyle: free-living, sensor: dexcom-g6, treatment: nonadjunctive-cgm}
arms:
  open-loop: {}
  openaps: {controller: openaps}
