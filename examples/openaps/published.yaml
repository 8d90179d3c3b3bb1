# What CREATE found. The adults' level was seen at second hand, and the difference includes children.
# ./submit.sh predict examples/openaps/published.yaml --controller openaps="node examples/openaps/openaps.js" --out results/create
format: 1
trials:
  - name: CREATE
    protocol: create.yaml
    figures:
      - {metric: pct_70_180, difference: 14, interval: [9.2, 18.8]}
      - {metric: pct_70_180, level: 74.5}
