# DCLP3 (Brown et al. 2019): 26 weeks on a closed loop, or on pump and sensor. The built-in loop is not the trial's own,
# and the trial's adolescents are left out.
name: dclp3
seed: 1
days: 182
cohort: {population: adult, size: 300, baseline: {pct_70_180: {mean: 60, sd: 16}}}
defaults: {lifestyle: free-living, physiology: hovorka, sensor: dexcom-g6, treatment: nonadjunctive-cgm}
arms:
  open-loop: {}
  closed-loop: {controller: closed-loop}
