# The benchmark of docs/performance.md: 50 alert settings x 4,000 adults = 200,000 runs.
name: large-sweep
seed: 1
days: 14
cohort: {population: adult, size: 4000}
defaults: {physiology: hovorka, lifestyle: free-living}
arms:
  cgm:
    treatment: nonadjunctive-cgm
    sensor: dexcom-g6
    gaps: model-4
    sweep:
      low-alert: {from: 60, to: 80, step: 5}
      high-alert: {from: 180, to: 360, step: 20}
