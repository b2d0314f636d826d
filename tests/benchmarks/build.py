"""Time the default build from nothing, compilation included.

With --estimate, only estimate what plain networkx loops would take for Figures 1, 2 and 5.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import networkx as nx
import pandas as pd
import yaml

import spectralgap as sg
from measuring import isolated, print_head, print_row, timed
from replay import replay
from spectralgap.pipeline.config import mean_degrees

ROOT = Path(__file__).parents[2]


def build():
    # An empty folder, since the article takes in every supplement that was built before.
    with tempfile.TemporaryDirectory() as empty:
        command = [sys.executable, "-m", "snakemake", "--cores", "2", "--directory", empty]
        environment = {**os.environ, "NUMBA_CACHE_DIR": f"{empty}/kernels"}
        seconds, _ = timed(subprocess.run, command, cwd=ROOT, env=environment, check=True)
        jobs = pd.concat(
            pd.read_csv(path, sep="\t").assign(part=part_of(path))
            for path in Path(empty, "results/benchmarks").rglob("*.tsv")
        )
        replay(Path(empty, "results"))
    print_head(
        f"{seconds:.0f} s in all", "Part", "Jobs", "Sum of job times", "Longest", "Most memory"
    )
    for part, rows in jobs.groupby("part"):
        times = f"{rows.s.sum():.0f} s", f"{rows.s.max():.0f} s"
        print_row(part, len(rows), *times, f"{rows.max_rss.max():.0f} MB")


def part_of(path):
    stage, *names = path.with_suffix("").parts[path.parts.index("benchmarks") + 1 :]
    if stage == "compile":
        return "compiling"
    if stage == "repeat" or not names or names[-1].startswith("k80_"):
        return "claims"
    return names[0].replace("real", "figure3")


def networkx_hours(figure):
    """From one solve and 20 sources of betweenness, half-way through a run of each setting."""
    section = yaml.safe_load((ROOT / "config/config.yaml").read_text())[figure]
    strategies, seconds = section.get("strategies", ["perturbative"]), 0.0
    for model in section["models"]:
        for k in mean_degrees(section, model):
            G = sg.remove_nodes(sg.generate(model, section["nodes"], k), "degree", 0.25).graph
            solve, _ = timed(nx.fiedler_vector, G, method="lobpcg", seed=0)
            paths = timed(nx.betweenness_centrality, G, 20, seed=0)[0] * len(G) / 20
            recording = (
                solve * 2 * (section.get("recorded_steps") or len(G) / 1.5) / section["nodes"]
            )
            step = {
                "degree": recording,
                "betweenness": paths + recording,
                "optimal": solve * len(G),
                "perturbative": solve,
            }
            steps = section["realizations"] * section["nodes"] // 2
            seconds += steps * sum(step[name] for name in strategies)
    return seconds / 3600


if __name__ == "__main__":
    if sys.argv[1:] == ["--estimate"]:
        print_head("Plain networkx loops, on one core", "Part", "Hours")
        for figure in "figure1", "figure2", "figure5":
            print_row(figure, f"{isolated(networkx_hours, figure)[0]:.0f}")
    else:
        build()
