#!/usr/bin/env bash
# Rerun as someone who has only Snakemake and conda: build the quick figures, and verify them.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

if ! command -v conda >/dev/null; then
    micromamba create --yes --quiet --prefix "$work/conda" --channel conda-forge conda
    PATH=$work/conda/condabin:$PATH
fi
"$root/.venv/bin/python" -m venv "$work/outer"
"$work/outer/bin/pip" install --quiet --constraint "$root/envs/requirements.txt" snakemake

# An empty cache, so that the kernels are compiled by conda's numba.
export NUMBA_CACHE_DIR=$work/kernels CONDA_CHANNEL_PRIORITY=strict
cd "$root"
"$work/outer/bin/snakemake" --sdm conda --cores 2 --directory "$work/run" \
    --configfile config/quick.yaml --quiet rules progress -- figure4 verify
"$work/outer/bin/snakemake" --sdm conda --cores 2 --directory "$work/run" \
    --configfile tests/workflow/own.yaml --quiet rules progress -- leaderboard

"$work"/run/.snakemake/conda/*_/bin/python - "$work/run/results/quick" <<'PYTHON'
import json, pathlib, platform, sys

import numba, pandas

results = pathlib.Path(sys.argv[1])
assert (results / "figures/figure4.pdf").read_bytes().startswith(b"%PDF")
record = json.loads((results / "run.json").read_text())
assert record["python"] == platform.python_version(), record["python"]
for module in numba, pandas:
    assert record["packages"][module.__name__] == module.__version__, record["packages"]
PYTHON
