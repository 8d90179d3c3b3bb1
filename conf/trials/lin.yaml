# Lin et al. 2019: Dexcom users who had chosen a low alert of 73 or more, or a high alert of 205 or less, against the others.
# The levels on either side of those cuts are assumed, and the people are unselected.
name: lin
seed: 1
days: 28
cohort: {population: adult, size: 300}
defaults: {lifestyle: free-living, physiology: hovorka, sensor: dexcom-g5, treatment: nonadjunctive-cgm}
arms:
  wide: {low-alert: 70, high-alert: 250}
  narrow: {low-alert: 80, high-alert: 180}
