# Which alerts serve people who live like real ones best, at no more than five interruptions a day?
# 5 low x 4 high x 2 predictive alerts, and fingersticks alone: 41 arms x 200 adults = 8,200 runs.
name: free-living-sweep
seed: 1
days: 14
cohort: {population: adult, size: 200}
defaults: {physiology: hovorka, lifestyle: free-living, sensor: dexcom-g6}
arms:
  smbg: {treatment: smbg}
  cgm:
    treatment: nonadjunctive-cgm
    sweep:
      low-alert: [off, 70, 80, 90, 100]
      high-alert: [180, 250, 300, off]
      predictive-low-alert: [off, 55]
choose:
  best: gri               # the glycaemia risk index, which weighs lows and highs
  limits: {interruptions_per_day: 5}
