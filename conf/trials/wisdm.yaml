# WISDM (Pratley et al. 2020): older adults, half of them on pumps, get a sensor or keep their meter for 26 weeks.
# Age is not modelled. The baseline's SD is assumed, and everyone lives once on a pump and once on injections.
name: wisdm
seed: 1
run-in-days: 154
days: 28
cohort: {population: adult, size: 300, baseline: {pct_70_180: {mean: 56, sd: 13}}}
defaults: {lifestyle: free-living, physiology: hovorka, sensor: dexcom-g5, sweep: {delivery: [pump, injections]}}
arms:
  meter: {treatment: smbg, blinded-sensor: true}
  sensor: {treatment: nonadjunctive-cgm}
compare:
  - {arms: sensor, baseline: meter, match: [delivery]}
