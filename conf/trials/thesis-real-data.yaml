# The 51 real wearers of a G5 in Vettoretti 2017, tables 4.1 and 4.2. The people are unselected.
name: thesis-real-data
seed: 1
days: 14
cohort: {population: adult, size: 300}
defaults: {lifestyle: free-living, physiology: hovorka, sensor: dexcom-g5}
arms:
  sensor: {treatment: adjunctive-cgm}
