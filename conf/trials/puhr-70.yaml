# Puhr et al. 2019: Dexcom users with a low alert of 70, before and after a predictive alert of 55 in 20 min.
# The people are unselected.
name: puhr-70
seed: 1
days: 28
cohort: {population: adult, size: 300}
defaults: {lifestyle: free-living, physiology: hovorka, sensor: dexcom-g6, treatment: nonadjunctive-cgm, low-alert: 70}
arms:
  before: {}
  after: {predictive-low-alert: 55}
