# ASPIRE (Bergenstal et al. 2013): three months with and without a suspension at 70 mg/dL, for up to 2 h.
# The trial chose people with frequent night lows; these are unselected. The G5's error stands in for its sensor.
name: aspire
seed: 1
days: 91
cohort: {population: adult, size: 300}
defaults: {lifestyle: free-living, physiology: hovorka, sensor: dexcom-g5, treatment: adjunctive-cgm}
arms:
  open-loop: {}
  suspend: {controller: low-suspend, controller-settings: {threshold-mgdl: 70, longest-suspend-min: 120}}
