# Can a sensor replace fingersticks? The trial of Vettoretti 2017, chapter 4.
name: three-arms
seed: 1
days: 14
cohort: {population: adult, size: 100}
traces: 1                 # keep one subject's minutes, for the report
defaults:
  sensor: dexcom-g5
  meter: contour-next
arms:
  smbg: {treatment: smbg}                         # fingersticks alone
  adjunctive: {treatment: adjunctive-cgm}         # the sensor prompts, the meter decides
  nonadjunctive: {treatment: nonadjunctive-cgm}   # the sensor decides
compare:
  - {arms: [adjunctive, nonadjunctive], baseline: smbg}
  - {arms: nonadjunctive, baseline: adjunctive, margins: {pct_70_180: 3}}
