# The built-in controllers for free-living people, with a sensor that behaves and with one that does not.
# The rate of compression lows is published; that of lost connections is an assumption.
name: controllers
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
    controller: [none, low-suspend, predictive-suspend, closed-loop]
arms:
  sound-sensor: {}
  faulty-sensor: {compression-low-scale: 1, lost-connections-per-day: 1}
compare:
  - {arms: sound-sensor, baseline: "sound-sensor[controller=none]"}
  - {arms: faulty-sensor, baseline: "faulty-sensor[controller=none]"}
