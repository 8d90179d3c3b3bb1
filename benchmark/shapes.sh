#!/usr/bin/env bash
# What each shape of trial costs through Spark to Parquet. See docs/performance.md.
# Usage: shapes.sh [YARDSTICK [PATTERN]]. YARDSTICK prints two costs in ns, the second of them the limit, or is "none".
set -euo pipefail
cd "$(dirname "$0")/.."
yardstick=${1:-none} pattern=${2:-.}
out=$(mktemp -d) && trap 'rm -rf "$out"' EXIT
./submit.sh --version >/dev/null

cpu_seconds() {
  local TIMEFORMAT='%U %S'
  { time ./submit.sh run "$@" --out "$out/trial" --overwrite >"$out/log" 2>&1; } 2>"$out/time" || { cat "$out/log" >&2 && exit 1; }
  awk '{print $1 + $2}' "$out/time"
}

# A trial is run at two sizes, so that what it costs to start falls out of the difference.
shape() {
  local name=$1 arms=$2 small=$3 large=$4 less more limit=0
  shift 4
  [[ $name =~ $pattern ]] || return 0
  less=$(cpu_seconds "$@" --set "cohort.size=$small")
  [[ $yardstick == none ]] || limit=$("$yardstick" | awk '{print $2}')
  more=$(cpu_seconds "$@" --set "cohort.size=$large")
  awk -v name="$name" -v less="$less" -v more="$more" -v limit="$limit" -v minutes="$((arms * (large - small) * 14 * 1440))" 'BEGIN {
    ns = 1e9 * (more - less) / minutes
    printf "%-22s %6.1f and %6.1f CPU-s %8.1f ns a minute", name, less, more, ns
    print (limit > 0 ? sprintf("  %6.2f x the limit of %.1f", ns / limit, limit) : "")
  }'
}

uva=(conf/large-sweep.yaml --set defaults.physiology=uva-variable)
thesis=("${uva[@]}" --set defaults.lifestyle=thesis)
one_arm=("${thesis[@]}" --set 'arms.cgm.sweep={}')
shape "50 arms" 50 800 4000 "${thesis[@]}"
shape "50 arms, free-living" 50 800 4000 "${uva[@]}"
shape "50 arms, on Hovorka" 50 800 4000 conf/large-sweep.yaml
shape "3 arms" 3 10000 50000 conf/three-arms.yaml --set traces=none
shape "1 arm" 1 25000 125000 "${one_arm[@]}"
shape "1 arm, closed loop" 1 20000 80000 "${one_arm[@]}" --set arms.cgm.controller=closed-loop
shape "traces" 1 1000 3000 "${one_arm[@]}" --set traces=all
