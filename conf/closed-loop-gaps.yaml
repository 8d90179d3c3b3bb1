# How much of a closed loop's benefit survives sensor gaps? Gaps start up to 100 times as readily as
# in model 4 of Vettoretti et al. 2023, with and without four lost connections a day (assumed).
name: closed-loop-gaps
seed: 1
days: 20                  # two whole sensors
cohort: {population: adult, size: 200}
defaults:
  physiology: hovorka
  lifestyle: free-living
  treatment: nonadjunctive-cgm
  sensor: dexcom-g6
  gaps: model-4
  sweep:
    gap-rate-scale: [0, 1, 10, 30, 100]
    lost-connections-per-day: [0, 4]
arms:
  open-loop: {controller: none}
  closed-loop: {controller: closed-loop}
compare:
  - {arms: closed-loop, baseline: open-loop, match: [gap-rate-scale, lost-connections-per-day]}
