# HypoDE (Heinemann et al. 2018): people on injections with impaired awareness get a sensor or keep their meter
# for 26 weeks. They are otherwise unselected.
name: hypode
seed: 1
run-in-days: 154
days: 28
cohort: {population: adult, size: 300}
defaults: {lifestyle: free-living, physiology: hovorka, sensor: dexcom-g5, delivery: injections, awareness: impaired}
arms:
  meter: {treatment: smbg, blinded-sensor: true}
  sensor: {treatment: nonadjunctive-cgm}
