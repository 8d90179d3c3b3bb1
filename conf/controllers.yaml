# The built-in controllers, for people and sensors that behave and for ones that do not. The rate of
# compression lows is published; every other figure of the second group is an assumption.
name: controllers
seed: 1
days: 20                  # two whole sensors
cohort: {population: adult, size: 200}
defaults:
  treatment: nonadjunctive-cgm
  sensor: dexcom-g6
  gaps: model-4
  sweep:
    controller: [none, low-suspend, predictive-suspend, closed-loop]
arms:
  careful: {}
  careless:
    compression-low-scale: 1
    lost-connections-per-day: 1
    alert-delay-min: 15
    symptom-delay-min: 5
    alert-sleep-through-chance: 0.5
    symptom-sleep-through-chance: 0.5
    missed-bolus-chance: 0.1
    late-bolus-chance: 0.15
    snacks-per-day: 1
compare:
  - {arms: careful, baseline: "careful[controller=none]"}
  - {arms: careless, baseline: "careless[controller=none]"}
