# Does a sensor's benefit over fingersticks survive our assumptions about how people live?
# Ten constants of how free-living people behave, each over a wide range that holds its default.
# 2 treatments x 128 samples x 12 arms x 100 adults = 307,200 runs.
name: sensitivity
seed: 1
days: 14
cohort: {population: adult, size: 100}
defaults:
  physiology: hovorka
  lifestyle: free-living
  sensor: dexcom-g6
  samples: 128
  vary:
    alert-delay-min: {from: 0, to: 34}
    alert-sleep-through-chance: {from: 0.2, to: 0.9}
    symptom-delay-min: {from: 0, to: 10}
    symptom-sleep-through-chance: {from: 0.5, to: 1}
    early-treatment-scale: {from: 0.34, to: 1}
    treatment-scale: {from: 0.75, to: 2.25}
    meter-look-share: {from: 0, to: 0.3}
    snacks-per-day: {from: 1, to: 4.6}
    snack-bolus-chance: {from: 0.2, to: 0.9}
    counterregulation-gain: {from: 0, to: 0.2}
arms:
  smbg: {treatment: smbg}
  cgm: {treatment: nonadjunctive-cgm}
compare:
  - {arms: cgm, baseline: smbg}
