# PROLOG (Forlenza et al. 2018): three weeks with and without predictive suspend. The baseline's SD is assumed.
# The trial's pump stopped on a reading under 70 or a forecast under 80, and resumed at the first rise. The built-in
# controller has one threshold for both, and resumes when both are over it.
name: prolog
seed: 1
days: 21
cohort: {population: adult, size: 300, baseline: {mean_mgdl: {mean: 159, sd: 22}}}
defaults: {lifestyle: free-living, physiology: hovorka, sensor: dexcom-g5, treatment: nonadjunctive-cgm}
arms:
  open-loop: {}
  suspend: {controller: predictive-suspend, controller-settings: {threshold-mgdl: 80, horizon-min: 30, resume-margin-mgdl: 0}}
