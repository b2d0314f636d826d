"""What a checked config asks for: each job's files and the settings that it depends on."""

import csv
import hashlib
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from os.path import expanduser, isdir, isfile
from pathlib import Path

from spectralgap.io.options import ALL_SLICES
from spectralgap.models import INFERRED
from spectralgap.pipeline.config import Config, catalogue, mean_degrees, presets
from spectralgap.pipeline.urls import kept_name, shown
from spectralgap.refine.limits import affordable_strategies
from spectralgap.support.arguments import removal_count
from spectralgap.support.file_patterns import expanded, is_pattern
from spectralgap.support.home import PUBLISHED

CATALOGUED, OWN = "real", "own"
"""The groups of networks that come from files; each model figure is a group too."""
FIRST_OF_FIGURE2 = "figure2_first"
PAPERS_FIGURES = tuple(f"figure{number}" for number in range(1, 6))

_OWN_STRATEGIES = "degree", "betweenness", "perturbative"
_RUN_KEYS = "fraction", "count", "target", "protect", "strategies", "title", "rank"
_NODE_FILES = "nodes", "protect_file", "frequencies"


def file_sha256(path: str) -> str | None:
    """A file's checksum; for a folder, that of its tables' names and checksums."""
    if isdir(path):
        tables = [(file.name, file_sha256(str(file))) for file in sorted(Path(path).glob("*.csv"))]
        return hashlib.sha256(repr(tables).encode()).hexdigest()
    if not isfile(path):
        return None
    with open(path, "rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@cache
def _published_steps() -> dict[tuple[str, str], list[int]]:
    """The steps at which Fig. 3 has published points, by network and strategy."""
    steps: dict[tuple[str, str], list[int]] = {}
    for row in csv.DictReader(PUBLISHED.read_text(encoding="utf-8").splitlines()):
        if row["figure"] == "3":
            steps.setdefault((row["network"], row["strategy"]), []).append(int(row["step"]))
    return steps


def _job_name(path: Path) -> str:
    stem = re.sub(r"[^\w.-]", "_", path.stem)[:40]
    return f"{stem}-{hashlib.sha256(bytes(path)).hexdigest()[:8]}"


@dataclass(frozen=True)
class Plan:
    config: Config

    @property
    def seed(self) -> int:
        return int(self.config["seed"])

    @property
    def preset(self) -> str | None:
        """The bundled config that has the same results for the paper's figures, if one has."""
        keys = "seed", "fraction", *PAPERS_FIGURES, "agreement", "connectivity"
        same = (
            n for n, other in presets().items() if all(self.config[k] == other[k] for k in keys)
        )
        return next(same, None)

    def path(self, name: str) -> str:
        return f"{self.config['results'].rstrip('/')}/{name}"

    def section(self, group: str) -> Config:
        if group == FIRST_OF_FIGURE2:
            return {**self.config["figure2"], "realizations": 1}
        return dict(self.config[group])

    @cached_property
    def members(self) -> dict[str, dict[str, Config]]:
        """For each of the user's entries, its networks by the names of their jobs.

        A pattern gives one for each file, named after that file alone, so that a new one changes
        no other.
        """
        found = {}
        for name, entry in self.config["networks"].items():
            found[name] = {name: entry}
            if is_pattern(pattern := expanduser(entry.get("path", ""))):
                found[name] = {
                    f"{name}@{_job_name(path)}": entry | {"path": str(path), "label": str(path)}
                    for path in expanded([pattern])
                }
        return found

    @cached_property
    def own(self) -> dict[str, Config]:
        return {job: entry for jobs in self.members.values() for job, entry in jobs.items()}

    def source(self, group: str, network: str) -> Config:
        """The catalogue's or the user's entry."""
        return dict((self.own if group == OWN else catalogue())[network])

    def node_files(self, group: str, network: str) -> list[str]:
        """The files about a user's nodes. Frequencies may be an attribute in place of one."""
        entry = self.source(group, network) if group == OWN else {}
        paths = {key: expanduser(entry[key]) for key in _NODE_FILES if key in entry}
        return [path for key, path in paths.items() if key != "frequencies" or isfile(path)]

    def source_file(self, group: str, network: str) -> list[str]:
        entry = self.source(group, network)
        if "networkx" in entry:
            return []
        return [expanduser(entry.get("path", "")) or self.path(f"sources/{group}/{network}")]

    def generation(self, group: str, network: str) -> Config:
        section = self.section(group)
        return {
            "model": network,
            "nodes": section["nodes"],
            "mean_degrees": mean_degrees(section, network),
            "realizations": section["realizations"],
            "seed": self.seed,
        }

    def download(self, group: str, network: str) -> Config:
        """Snakemake shows and stores a job's settings, so a user's URL is in them by its digest."""
        entry = self.source(group, network)
        kept = {key: entry[key] for key in ("file", "sources", "sha256") if key in entry}
        return kept | ({"file": kept_name(network, entry["url"])} if "url" in entry else {})

    def extraction(self, group: str, network: str) -> Config:
        entry = self.source(group, network)
        unused = (*_RUN_KEYS, "sources", "url", "sha256", "path", "credit")
        kept = {key: value for key, value in entry.items() if key not in unused}
        if "url" in entry:
            url = shown(entry["url"])
            kept["file"] = re.split("[?#;]", url)[0].rpartition("/")[2]
            if "sha256" not in entry:
                kept["unchecked"] = {"url": url, "kept_as": kept_name(network, entry["url"])}
        elif "path" in entry:  # Snakemake alone misses a file that is replaced by an older one
            kept["sha256"] = file_sha256(self.source_file(group, network)[0])
        if group == CATALOGUED:
            kept["size"] = [kept.pop("nodes"), kept.pop("edges")]
        kept |= {key: expanduser(kept[key]) for key in _NODE_FILES if key in kept}
        if files := self.node_files(group, network):
            kept["node_files_sha256"] = list(map(file_sha256, files))
        return {"name": kept.pop("label", network), "entry": kept, "seed": self.seed}

    def protection(self, group: str, network: str) -> Config:
        return {"protect": self.source(group, network).get("protect", [])}

    def removal(self, group: str, network: str, strategy: str) -> Config:
        own = self.source(group, network) if group == OWN else {}
        section = {} if group in (OWN, CATALOGUED) else self.section(group)
        return {
            "strategy": strategy,
            "fraction": own.get("fraction", self.config["fraction"]),
            "count": own.get("count"),
            "target": own.get("target"),
            "protect": own.get("protect", []),
            "recorded_steps": section.get("recorded_steps"),
        }

    def runs(self, group: str, network: str, strategies: Iterable[str]) -> list[str]:
        return [self.path(f"runs/{group}/{network}/{strategy}.csv") for strategy in strategies]

    def models(self, group: str, inferred: bool = True) -> list[str]:
        """The supplement leaves out the inferred models, unless there is no other."""
        listed = self.section(group)["models"]
        return [model for model in listed if inferred or model not in INFERRED] or listed

    def model_runs(
        self, group: str, strategies: Sequence[str] | None = None, inferred: bool = True
    ) -> list[str]:
        strategies = self.section(group)["strategies"] if strategies is None else strategies
        models = self.models(group, inferred)
        return [path for model in models for path in self.runs(group, model, strategies)]

    def _figure3_cases(self) -> list[tuple[str, str]]:
        section = self.config["figure3"]
        return [
            (network, strategy)
            for network in section["networks"]
            for strategy in section["strategies"]
            if not (network in section["without_optimal"] and strategy == "optimal")
        ]

    def figure3_runs(self) -> list[str]:
        return [self.runs(CATALOGUED, name, [how])[0] for name, how in self._figure3_cases()]

    def repetition(self, group: str, network: str, strategy: str) -> Config:
        seeds = self.config["agreement"]["seeds"][strategy]
        return {
            "strategy": strategy,
            "seeds": seeds,
            "marks": _published_steps()[network, strategy],
        }

    def tie_runs(self) -> list[str]:
        return [
            self.path(f"ties/{CATALOGUED}/{network}/{strategy}.csv")
            for network, strategy in self._figure3_cases()
            if (network, strategy) in _published_steps()
            and self.config["agreement"]["seeds"].get(strategy, 1) > 1
        ]

    def greedy_runs(self, group: str, network: str) -> list[str]:
        """The stored runs that the search for the best set starts from."""
        nodes = (self.source(group, network) if group == CATALOGUED else self.section(group))[
            "nodes"
        ]
        count = removal_count(nodes, max(self.config["supplement"]["budget"]["fractions"]))
        return self.runs(group, network, affordable_strategies(nodes, count))

    def own_runs(self, network: str) -> list[str]:
        strategies = self.source(OWN, network).get("strategies", _OWN_STRATEGIES)
        return self.runs(OWN, network, strategies)

    def own_parts(self, kind: str, name: str) -> dict[str, list[str]]:
        """What the table of one of the user's entries is made of."""
        jobs = self.members[name]
        parts = [self.path(f"{kind}/{OWN}/{job}.csv") for job in jobs]
        if kind == "networks":
            parts = [path for job in jobs for path in self.own_runs(job)]
        return {"parts": parts, "batches": [self.path(f"networks/{OWN}/{job}.npz") for job in jobs]}

    def own_outputs(self) -> list[str]:
        """A cohort has no figure."""
        paths = []
        for name, entry in self.config["networks"].items():
            wanted = {
                "networks": True,
                "scores": entry.get("rank"),
                "effects": "frequencies" in entry,
            }
            paths += [f"tables/{kind}/{name}.csv" for kind in wanted if wanted[kind]]
            if name in self.members[name] and entry.get("slice") != ALL_SLICES:
                paths += [f"figures/networks/{name}.{kind}" for kind in ("pdf", "png")]
        return list(map(self.path, paths))

    def costly_networks(self) -> list[str]:
        """The networks of Fig. 3 that get the optimal strategy only in the supplement."""
        section = self.config["figure3"]
        return [name for name in section["networks"] if name in section["without_optimal"]]

    def optimal_runs(self) -> list[str]:
        def others(figure: str) -> list[str]:
            return [name for name in self.config[figure]["strategies"] if name != "optimal"]

        paths = self.model_runs("figure2", others("figure2"), inferred=False)
        paths += self.model_runs(FIRST_OF_FIGURE2, ["optimal"], inferred=False)
        for network in self.costly_networks():
            paths += self.runs(CATALOGUED, network, [*others("figure3"), "optimal"])
        return paths

    def for_each_model(self, figure: str, pattern: str, inferred: bool = True) -> list[str]:
        return [self.path(pattern.format(model)) for model in self.models(figure, inferred)]

    def models_and_real(self, folder: str) -> list[str]:
        """A table for each model of Fig. 1 and each network of Fig. 3."""
        models = self.for_each_model("figure1", folder + "/figure1/{}.csv", inferred=False)
        real = self.config["figure3"]["networks"]
        return models + [self.path(f"{folder}/{CATALOGUED}/{name}.csv") for name in real]

    def removal_tables(self) -> dict[str, tuple[str, list[str]]]:
        """For each figure of removal runs, its table's layout and its runs."""
        omitted = self.model_runs(
            "figure1", self.config["supplement"]["strategies"], inferred=False
        )
        return {
            "figure1": ("model_figure", self.model_runs("figure1")),
            "figure2": ("model_figure", self.model_runs("figure2")),
            "figure3": ("single_runs", self.figure3_runs()),
            "supplement_strategies": ("mean_gaps", omitted),
            "supplement_optimal": ("first_runs", self.optimal_runs()),
        }

    def measurement_tables(self) -> dict[str, tuple[Config, list[str]]]:
        """For each figure of measurements, its table's layout and its files."""

        def table(group: str, kind: str, bins: int | None, *quantities: str) -> tuple:
            files = self.for_each_model(
                group, f"accuracy/{group}/{{}}/{kind}.npz", group == "figure5"
            )
            return {"quantities": list(quantities), "bins": bins}, files

        # Figure 1 has too few networks for statistics at single steps.
        return {
            "figure5": table("figure5", "errors", None, "vector_error", "gap_error"),
            "supplement_eigenratio": table(
                "figure1", "eigenratio", 10, "largest_error", "eigenratio", "optimal_eigenratio"
            ),
            "supplement_choice": table("figure1", "choice", 10, "rank", "loss", "error_of_gap"),
        }

    def drawings(self) -> dict[str, Config]:
        real = self._titles(CATALOGUED, self.config["figure3"]["networks"])
        kinds = {
            "figure1": "models",
            "figure2": "models",
            "figure3": "networks",
            "figure4": "rewiring",
            "figure5": "measurements",
            "supplement_strategies": "models",
            "supplement_eigenratio": "measurements",
            "supplement_optimal": "networks",
            "supplement_choice": "measurements",
            "supplement_budget": "budget",
            "supplement_proof": "proof",
            "supplement_dynamics": "dynamics",
            "supplement_links": "links",
        }
        return {
            figure: {
                "kind": kind,
                "titles": real if kind not in ("models", "rewiring", "measurements") else {},
                "number": int(figure[-1]) if figure.startswith("figure") else None,
            }
            for figure, kind in kinds.items()
        }

    def captioned(self, figure: str) -> Config:
        """The part of the config that the figure's caption speaks of."""
        if (part := figure.removeprefix("supplement_")) in ("budget", "dynamics"):
            return {part: self.config["supplement"][part]}
        return dict(self.config.get(figure, {}))

    def article(self, figures: Iterable[str]) -> Config:
        return {
            "sections": {figure: self.captioned(figure) for figure in figures},
            "titles": self._titles(CATALOGUED, self.config["figure3"]["networks"]),
            "seed": self.seed,
        }

    def verified_tables(self) -> list[str]:
        """The tables to verify. Without a reference there are none, so none is built in vain."""
        names = [name + suffix for name in PAPERS_FIGURES for suffix in ("", "_runs")]
        names += ["figure4_rewiring", "figure4_swaps", "figure5_shapes", "connectivity"]
        paths = [
            *(f"tables/{name}" for name in (*names, "agreement_rivals")),
            "agreement",
            "claims",
        ]
        return [self.path(f"{path}.csv") for path in paths if self.preset]

    def own_drawing(self, network: str) -> Config:
        return {"kind": "networks", "titles": self._titles(OWN, [network])}

    def _titles(self, group: str, networks: Iterable[str]) -> dict[str, str]:
        return {name: self.source(group, name).get("title", name) for name in networks}
