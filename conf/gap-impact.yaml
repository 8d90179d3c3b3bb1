# What do sensor gaps cost? A G6 used without fingersticks, with no gaps, with model 4 of
# Vettoretti et al. 2023, and with gaps starting up to 30 times as readily.
name: gap-impact
seed: 1
days: 20                  # two whole sensors
cohort: {population: adult, size: 500}
defaults:
  physiology: hovorka
  lifestyle: free-living
  treatment: nonadjunctive-cgm
  sensor: dexcom-g6
  sweep:
    during-gap: [fingerstick, wait]   # fall back on the meter, or do without
arms:
  no-gaps: {gaps: none}
  gaps:
    gaps: model-4
    sweep:
      gap-rate-scale: [1, 3, 10, 30]
compare:
  - {arms: gaps, baseline: no-gaps, match: [during-gap]}
