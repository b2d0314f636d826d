#!/usr/bin/env bash
# Build a small figure on the lowest Snakemake that pyproject.toml allows, and on the pinned one.
# Both must give the same bytes, and find nothing to do in the other's results.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$root"

lowest=$(sed -n 's/.*"snakemake\[reports\]>=\([0-9.]*\),.*/\1/p' pyproject.toml)
.venv/bin/python -m venv "$work/lowest"
grep -v '^snakemake==' envs/requirements.txt >"$work/pins.txt"
"$work/lowest/bin/pip" install --quiet --constraint "$work/pins.txt" . "snakemake==$lowest"

figure=(figure4 --cores 2 --configfile tests/workflow/tiny.yaml)
"$work/lowest/bin/spectralgap" paper "${figure[@]}" --directory "$work/old" --quiet rules progress
./run snakemake "${figure[@]}" --directory "$work/new" --quiet rules progress
diff -r "$work"/{old,new}/results/tables
diff -r "$work"/{old,new}/results/figures

rm -r "$work"/{old,new}/.snakemake
"$work/lowest/bin/snakemake" "${figure[@]}" --directory "$work/new" 2>&1 | grep "Nothing to be done"
./run snakemake "${figure[@]}" --directory "$work/old" 2>&1 | grep "Nothing to be done"
