# The comparison that Vettoretti 2017 proposes in section 6.2: three published ways to let the trend
# arrow change a dose, against ignoring it.
name: trend-rules
seed: 1
days: 14
cohort: {population: adult, size: 500}
defaults: {physiology: hovorka, lifestyle: free-living, treatment: nonadjunctive-cgm, sensor: dexcom-g6}
arms:
  no-rule: {trend-rule: none}
  scheiner: {trend-rule: scheiner}    # 25 or 50 mg/dL on the reading
  pettus: {trend-rule: pettus}        # 50 or 100 mg/dL on the reading
  direcnet: {trend-rule: direcnet}    # 10 or 20% on the dose
