# Libre 1 to Libre 2 (Gibb, EASD 2022): before and after optional alarms. Three in four used the low one, and half the high.
# The G6's error stands in for both sensors. Injections, the baseline's SD and the alarms' levels are assumed.
name: libre-2
seed: 1
days: 28
cohort:
  population: adult
  size: 300
  baseline: {pct_70_180: {mean: 53, sd: 14}, pct_below_70: {mean: 3}}
  low-alert-shares: {70: 75, off: 25}
  high-alert-shares: {250: 50, off: 50}
defaults: {lifestyle: free-living, physiology: hovorka, sensor: dexcom-g6, delivery: injections, treatment: nonadjunctive-cgm, alarm-mgdl: 40}
arms:
  libre-1: {low-alert: off, high-alert: off}
  libre-2: {}
