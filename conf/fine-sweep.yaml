# The alert plane in fine steps: 14 low x 24 high = 336 settings, against fingersticks.
name: fine-sweep
seed: 1
days: 14
cohort: {population: adult, size: 100}
defaults: {physiology: hovorka, lifestyle: free-living}
arms:
  smbg: {treatment: smbg}
  cgm:
    treatment: nonadjunctive-cgm
    sweep:
      low-alert: [off, {from: 60, to: 96, step: 3}]
      high-alert: [{from: 180, to: 400, step: 10}, off]
