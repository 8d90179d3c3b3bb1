# ALERTT1 (Visser et al. 2021): six months on a G6 with alerts, or on a flash sensor with none. Four in five injected.
# The G6's error stands in for both sensors. The baseline's SD and the alerts' levels are assumed.
name: alertt1
seed: 1
run-in-days: 154
days: 28
cohort: {population: adult, size: 300, baseline: {pct_70_180: {mean: 52, sd: 14}}}
defaults: {lifestyle: free-living, physiology: hovorka, sensor: dexcom-g6, delivery: injections, treatment: nonadjunctive-cgm}
arms:
  flash: {low-alert: off, high-alert: off, alarm-mgdl: 40}
  alerts: {predictive-low-alert: 55}
