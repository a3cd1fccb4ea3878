#!/bin/sh
# Checks this machine's results against stored ones, times it, and writes a file for ./run benchmark --compare.
set -eu
bundle=$(dirname "$(readlink -f "$0")")
output=benchmark.json
grids='320x128 1792x450 2048x4096'
examples='inkjet piezo_head polymer_ink pinning air_bubble rising_bubble blown_bubbles thread surfactant_ink warm_bubble spinning_drop bent_jet' # All features occur.
rounds=3
machine=''

usage() {
  cat <<END
Usage: $0 [--machine NAME] [--output FILE] [--grids 'NZxNR ...'] [--examples 'NAME ...'] [--rounds N]

Checks axilb on this machine, times it, and writes $output. Leave the machine idle; it takes a few minutes.
With --rounds 0 it only checks.
END
}

fail() {
  echo "axilb: $2" >&2
  exit "$1"
}

while [ $# -gt 0 ]; do
  case $1 in
    -h | --help) usage && exit ;;
    --machine | --output | --grids | --examples | --rounds) [ $# -gt 1 ] || fail 2 "$1 needs a value" ;;
    *) fail 2 "there is no flag '$1'; --help lists them" ;;
  esac
  case $1 in
    --machine) machine=$2 ;;
    --output) output=$2 ;;
    --grids) grids=$2 ;;
    --examples) examples=$2 ;;
    --rounds) rounds=$2 ;;
  esac
  shift 2
done
case $rounds in '' | *[!0-9]*) fail 2 "--rounds must be a whole number, not '$rounds'" ;; esac
[ -w "$(dirname "$output")" ] || fail 1 "cannot write $output; give --output a file in a folder of your own"

echo "axilb: checking the results" >&2
OMP_PROC_BIND=false "$bundle/bin/unit_tests" '[backend]' >&2 || fail 1 "the check has failed, so nothing was timed"
[ "$rounds" -gt 0 ] || exit 0

export OMP_PROC_BIND="${OMP_PROC_BIND:-spread}" OMP_PLACES="${OMP_PLACES:-threads}"
timings=''
measure() { timings="$timings${timings:+,
}$("$bundle/bin/throughput" --seconds 0.3 "$@")"; }

for round in $(seq "$rounds"); do
  for grid in $grids; do
    echo "axilb: timing $grid, round $round of $rounds" >&2
    set -- --nz "${grid%x*}" --nr "${grid#*x}"
    measure "$@" --precision double
    measure "$@" --precision single
    measure "$@" --no-bandwidth --schedule staged
    measure "$@" --fluid two-fluid
    measure "$@" --no-bandwidth --fluid two-fluid --schedule staged
    measure "$@" --no-bandwidth --fluid carnahan-starling
  done
done

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
speeds=''
for name in $examples; do
  echo "axilb: timing $name.toml" >&2
  start=$(date +%s%N)
  "$bundle/bin/simulate" "$bundle/source/apps/cases/$name.toml" --quiet --output "$scratch/$name" >/dev/null
  speeds="$speeds${speeds:+, }\"$name\": {\"seconds\": $(($(date +%s%N) - start))e-9, $(grep -o '"mlups": [^,]*' "$scratch/$name/summary.json")}"
done

case $machine:$timings in
  :*'"backend":"Cuda"'*) machine=$(nvidia-smi --query-gpu=name --format=csv,noheader 2>/dev/null | head -n 1) ;;
  :*'"backend":"HIP"'*) machine=$(rocm_agent_enumerator 2>/dev/null | grep -m 1 '^gfx[1-9]' || true) ;;
  :*) machine=$(sed -n 's/^model name[^:]*: //p' /proc/cpuinfo | head -n 1) ;;
esac
cat >"$output" <<END
{"format": "axilb-bundle", "format_version": 2, "machine": "$(printf %s "${machine:-$(uname -n)}" | tr -d '"\\[:cntrl:]')",
"commit": "$(cat "$bundle/commit")", "date": "$(date +%F)", "examples": {$speeds}, "timings": [
$timings
]}
END
echo "axilb: wrote $output. Copy it to a checkout, and give it to ./run benchmark --compare" >&2
