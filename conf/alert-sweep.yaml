# Which alert settings make a sensor as safe as fingersticks? Vettoretti 2017, chapter 5:
# (4 fingerstick habits + 21 alert settings) x 2 kinds of awareness x 100 adults = 5,000 runs.
name: alert-sweep
seed: 1
days: 14
cohort: {population: adult, size: 100}
arms:
  smbg:
    treatment: smbg
    sweep:
      awareness: [normal, impaired]
      post-meal-checks: [0, 1, 2, 3]
  cgm:
    treatment: nonadjunctive-cgm
    sweep:
      awareness: [normal, impaired]
      low-alert: [80, 70, off]    # off leaves the 55 mg/dL alarm: the thesis's "55"
      high-alert: [180, 200, 250, 300, 350, 400, off]
compare:
  # For each metric, against the worst fingerstick habit of the same awareness.
  - {arms: cgm, baseline: smbg, match: [awareness], pick: worst}
