# What real trials found, for: ./submit.sh predict conf/trials/published.yaml --out results/trials
# Glucose is by sensor. validation.md marks the figures that were seen at second hand.
format: 1
trials:
  - name: REPLACE-BG
    protocol: replace-bg.yaml
    figures:
      - {metric: pct_70_180, difference: 0, within: 2}      # its own lower bound
      - {metric: pct_below_70, difference: 0, within: 0.5}
  - name: DIAMOND
    protocol: diamond.yaml
    figures:
      - {metric: pct_70_180, difference: 5.3}
  - name: WISDM
    protocol: wisdm.yaml
    figures:
      - {metric: pct_below_70, change-pct: -48}             # 73 to 39 min a day, against 68 to 70
      - {metric: pct_70_180, difference: 8}
  - name: GOLD
    protocol: gold.yaml
    figures:
      - {metric: pct_below_70, change-pct: -43}             # 39 against 69 min a day
      - {metric: pct_below_54, change-pct: -59}             # 11 against 27
  - name: HypoDE
    protocol: hypode.yaml
    figures:
      - {metric: consensus_events_below_54, change-pct: -72}
  - name: PROLOG
    protocol: prolog.yaml
    figures:
      - {metric: pct_below_70, change-pct: -31}             # 3.1 against 4.5%
      - {metric: mean_mgdl, difference: 0, within: 3}
      - {metric: suspended_min_per_day, level: 104}
  - name: ASPIRE
    protocol: aspire.yaml
    figures:
      - {metric: consensus_events_below_70, window: night, change-pct: -32}
  - name: DCLP3
    protocol: dclp3.yaml
    figures:
      - {metric: pct_70_180, difference: 11, interval: [9, 14]}
      - {metric: pct_below_70, difference: -0.9}
      - {metric: cv_pct, level: 34}
      - {metric: pct_above_250, level: 5.2}
  - name: Thesis, real data
    protocol: thesis-real-data.yaml
    figures:
      - {metric: pct_70_180, level: 65.8}                   # 15.8 h a day
      - {metric: pct_below_70, level: 3.1}                  # 45 min
      - {metric: pct_above_250, level: 7.0}                 # 1.67 h
      - {metric: events_below_70_per_year, level: 518}
  - name: ALERTT1
    protocol: alertt1.yaml
    figures:
      - {metric: pct_70_180, difference: 6.85, interval: [4.36, 9.34]}
      - {metric: pct_below_54, difference: -0.35}
  - name: Davey
    protocol: davey.yaml
    figures:
      - {metric: pct_below_70, change-pct: -64}
      - {metric: events_below_70_per_year, change-pct: -44}
      - {metric: mean_mgdl, difference: 0, within: 3}
  - name: Libre 1 to 2
    protocol: libre-2.yaml
    figures:
      - {metric: pct_below_70, change-pct: -33}             # 3.0 to 2.0%
      - {metric: pct_70_180, difference: 0, within: 2}
  - name: FLASH-UK
    protocol: flash-uk.yaml
    figures:
      - {metric: pct_70_180, difference: 9, interval: [4.7, 13.3]}
      - {metric: pct_below_70, difference: -3, interval: [-4.5, -1.4]}
  - name: SENCE
    protocol: sence.yaml
    figures:
      - {metric: pct_70_180, difference: 0.5, interval: [-2.6, 3.6], within: 3.1}   # its own interval
      - {metric: pct_below_70, change-pct: -60}             # 5.8 to 2.5%, against 5.4 to 5.8
  - name: Puhr, low alert 70
    protocol: puhr-70.yaml
    figures:
      - {metric: pct_below_54, change-pct: -40}             # 1.0 to 0.6%
      - {metric: predictive_alerts_per_day, level: 0.9}
  - name: Puhr, low alert 80
    protocol: puhr-80.yaml
    figures:
      - {metric: pct_below_54, change-pct: -33}             # 0.6 to 0.4%
      - {metric: predictive_alerts_per_day, level: 0.6}
  - name: Lin
    protocol: lin.yaml
    counted: false                                          # people chose their own alerts
    figures:
      - {metric: pct_below_70, change-pct: -51}
      - {metric: pct_above_250, change-pct: -42}
