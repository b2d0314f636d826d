"""What a checked config asks for: each job's files and the settings that it depends on."""

import csv
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from os.path import expanduser

from spectralgap.io.options import ALL_SLICES
from spectralgap.models import INFERRED
from spectralgap.pipeline.config import Config, mean_degrees, presets
from spectralgap.pipeline.network_files import CATALOGUED, OWN, NetworkFiles
from spectralgap.refine.limits import affordable_strategies
from spectralgap.support.arguments import removal_count
from spectralgap.support.home import PUBLISHED

FIRST_OF_FIGURE2, DENSER_FIGURE1 = "figure2_first", "figure1_denser"
PAPERS_FIGURES = tuple(f"figure{number}" for number in range(1, 6))

_OWN_STRATEGIES = "degree", "betweenness", "perturbative"


@cache
def _published_steps() -> dict[tuple[str, str], list[int]]:
    """The steps at which Fig. 3 has published points, by network and strategy."""
    steps: dict[tuple[str, str], list[int]] = {}
    for row in csv.DictReader(PUBLISHED.read_text(encoding="utf-8").splitlines()):
        if row["figure"] == "3":
            steps.setdefault((row["network"], row["strategy"]), []).append(int(row["step"]))
    return steps


def quoted_table(supplement: str) -> str:
    """The table from which the article takes this supplement's numbers."""
    return supplement + "_findings" * (supplement == "supplement_dynamics")


class Plan(NetworkFiles):
    @property
    def preset(self) -> str | None:
        """The bundled config that has the same results for the paper's figures, if one has."""
        keys = "seed", "fraction", *PAPERS_FIGURES, "agreement", "connectivity"
        same = (
            n for n, other in presets().items() if all(self.config[k] == other[k] for k in keys)
        )
        return next(same, None)

    def section(self, group: str) -> Config:
        if group == FIRST_OF_FIGURE2:
            return {**self.config["figure2"], "realizations": 1}
        if group == DENSER_FIGURE1:  # the degree at which two published curves seem to be drawn
            return {**self.config["figure1"], "mean_degrees": [80], "mean_degrees_by_model": {}}
        return dict(self.config[group])

    def generation(self, group: str, network: str) -> Config:
        section = self.section(group)
        return {
            "model": network,
            "nodes": section["nodes"],
            "mean_degrees": mean_degrees(section, network),
            "realizations": section["realizations"],
            "seed": self.seed,
        }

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

    def _has_papers_size(self, figure: str) -> bool:
        return bool(self.config[figure]["nodes"] == presets()["full"][figure]["nodes"])

    def denser_runs(self) -> list[str]:
        """Figure 1 on denser ER networks, if the config has the paper's case."""
        wanted = self._has_papers_size("figure1") and "er" in self.models("figure1")
        return self.runs(DENSER_FIGURE1, "er", ["perturbative"] * wanted)

    def figure4_controls(self) -> list[str]:
        """The heuristics on Figure 4's networks, to see if their curves would agree as well."""
        strategies = ["degree", "betweenness"] * self._has_papers_size("figure4")
        return self.model_runs("figure4", strategies)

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
        entry = self.config["networks"][name]
        return {
            "parts": parts,
            "batches": [self.path(f"networks/{OWN}/{job}.npz") for job in jobs],
            "subjects": [expanduser(entry["subjects"])] if "subjects" in entry else [],
        }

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

    def for_each_real(self, folder: str) -> list[str]:
        real = self.config["figure3"]["networks"]
        return [self.path(f"{folder}/{CATALOGUED}/{name}.csv") for name in real]

    def models_and_real(self, folder: str) -> list[str]:
        """A table for each model of Fig. 1 and each network of Fig. 3."""
        models = self.for_each_model("figure1", folder + "/figure1/{}.csv", inferred=False)
        return models + self.for_each_real(folder)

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
            "supplement_locking": "locking",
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

    def supplements(self) -> list[str]:
        return [name for name in self.drawings() if name.startswith("supplement")]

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

    def verification(self, built: Collection[str]) -> tuple[list[str], Config]:
        """The tables to verify, given the supplements that are `built`, and the job's settings.

        Without a reference there are none, so that none is built in vain.
        """
        if self.preset is None:
            return [], {"preset": None}
        names = [name + suffix for name in PAPERS_FIGURES for suffix in ("", "_runs")]
        names += ["figure4_rewiring", "figure4_swaps", "figure5_shapes", "figure5_interlacing"]
        names += ["connectivity", "agreement_steps", "agreement_rivals", "agreement_degrees"]
        skipped: dict[str, list[str]] = {}
        ours, usual = self.config["supplement"], presets()[self.preset]["supplement"]
        for name in self.supplements():
            part = name.removeprefix("supplement_").replace("locking", "dynamics")
            if name not in built:
                skipped.setdefault("they are not built", []).append(name)
            elif ours.get(part) != usual.get(part):
                skipped.setdefault("their settings are not the reference's", []).append(name)
            else:
                names.append(quoted_table(name))
        paths = [*(f"tables/{name}" for name in names), "agreement", "claims"]
        return [self.path(f"{p}.csv") for p in paths], {"preset": self.preset, "skipped": skipped}

    def own_drawing(self, network: str) -> Config:
        return {"kind": "networks", "titles": self._titles(OWN, [network])}

    def _titles(self, group: str, networks: Iterable[str]) -> dict[str, str]:
        return {name: self.source(group, name).get("title", name) for name in networks}
