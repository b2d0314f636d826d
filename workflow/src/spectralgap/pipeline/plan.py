"""What a checked config asks for: the chunks of the work, and each job's settings and size.

A group is a section of the config with model networks, or else the catalogue or the user's files.
"""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from os.path import expanduser
from pathlib import Path

from spectralgap.io.options import ALL_SLICES
from spectralgap.models import INFERRED, MODELS
from spectralgap.paper.published_sizes import DESIGNS
from spectralgap.pipeline import own_methods, questions
from spectralgap.pipeline.chunks import WHOLE, Chunk, in_chunks
from spectralgap.pipeline.config import Config, mean_degrees, presets
from spectralgap.pipeline.network_files import CATALOGUED, OWN, NetworkFiles
from spectralgap.pipeline.own_methods import OwnMethod, job_names
from spectralgap.pipeline.resources import (
    OWN_STRATEGY,
    Size,
    Work,
    file_size,
    seconds_each,
    stored_size,
)
from spectralgap.removal.strategies import NAMES
from spectralgap.support.arguments import removal_count
from spectralgap.support.own_code import Described

_WITHOUT_EFFECT_ON_THE_PAPER = (
    "results",
    "mirror",
    "job_seconds",
    "supplement",
    "networks",
    "published",
    "leaderboard",
    "strategies",
    "models",
)
_BLOCK_SIZE = 10
_BLOCK_LINKS = 1_000_000  # the slowest model draws so many in about two seconds


@dataclass(frozen=True)
class Removal:
    """How far a strategy runs on a network."""

    fraction: float
    count: int | None
    target: float | None
    protect: list[str]
    recorded_steps: int | None


class Plan(NetworkFiles):
    @property
    def preset(self) -> str | None:
        """The bundled config that has the same results for the paper's figures, if one has."""
        keys = self.config.keys() - _WITHOUT_EFFECT_ON_THE_PAPER
        for name, other in presets().items():
            if all(self.config[key] == other[key] for key in keys):
                return name
        return None

    @cached_property
    def own_strategies(self) -> dict[str, OwnMethod]:
        return own_methods.own_methods(self.config, own_methods.STRATEGIES)

    @cached_property
    def own_models(self) -> dict[str, OwnMethod]:
        return own_methods.own_methods(self.config, own_methods.MODELS)

    @property
    def strategy_names(self) -> list[str]:
        return [*NAMES, *self.own_strategies]

    @property
    def model_names(self) -> list[str]:
        return [*MODELS, *self.own_models]

    @property
    def own_methods(self) -> list[OwnMethod]:
        return [*self.own_strategies.values(), *self.own_models.values()]

    @property
    def digest(self) -> str:
        return hashlib.sha256(json.dumps(self.config, default=str).encode()).hexdigest()[:16]

    def strategy(self, name: str) -> str | Described:
        """As a job gets it: a built-in name, or a description of the user's function."""
        return self.own_strategies[name].for_a_job if name in self.own_strategies else name

    def model(self, name: str) -> str | Described:
        return self.own_models[name].for_a_job if name in self.own_models else name

    def work_of(self, strategy: str) -> str:
        """The kind of work by which `resources` knows a strategy."""
        return OWN_STRATEGY if strategy in self.own_strategies else strategy

    def work(self, kind: str, group: str, network: str, chunk: str = WHOLE) -> Work:
        """That of one job. `kind` is a strategy, or other work whose cost `resources` knows."""
        requests: dict[str, int] = {}
        for own in self.own_models.get(network), self.own_strategies.get(kind):
            for resource, amount in own.requests.items() if own else ():
                requests[resource] = max(amount, requests.get(resource, 0))
        return Work(self.work_of(kind), self.size(group, network, chunk), requests)

    def strategies(self, names: Iterable[str]) -> list[str]:
        """The names of their jobs, with each variant of a user's function."""
        return job_names(names, self.own_strategies)

    def strategy_label(self, strategy: str) -> str:
        own = self.own_strategies
        return own[strategy].code.name if strategy in own else strategy

    def model_label(self, model: str) -> str:
        """What it is called in tables and seeds."""
        return self.own_models[model].code.name if model in self.own_models else model

    def mean_degrees(self, group: str, model: str) -> list[float]:
        return mean_degrees(self.config[group], self.model_label(model))

    def has_papers_size(self, group: str) -> bool:
        return bool(self.config[group]["nodes"] == presets()["full"][group]["nodes"])

    def models(self, group: str, inferred: bool = True) -> list[str]:
        """Without the `inferred` ones, and then without the user's, unless there is no other."""
        listed = job_names(self.config[group]["models"], self.own_models)
        stated = [model for model in listed if model in MODELS and model not in INFERRED]
        return listed if inferred or not stated else stated

    def chunks(
        self,
        group: str,
        model: str,
        work: str,
        realizations: int | None = None,
        degrees: Iterable[float] | None = None,
    ) -> list[str]:
        """The chunks of one model, by default for all that its section asks.

        `work` is a strategy, or another kind of work whose cost `resources` knows.
        """
        section = self.config[group]
        wanted = range(min(realizations or section["realizations"], section["realizations"]))
        names = []
        for degree in self.mean_degrees(group, model) if degrees is None else degrees:
            cost = seconds_each(self._model_size(group, Chunk(degree, wanted)), work)
            parts = in_chunks(wanted, cost, self.config["job_seconds"])
            names += [str(Chunk(degree, part)) for part in parts]
        return names

    def blocks(self, group: str, model: str, chunk: str) -> list[str]:
        """The blocks that hold a chunk's networks.

        A block has as many as the paper's figure has, or fewer if they are large. The time of a
        user's model is not known, so its blocks are small.
        """
        wanted = Chunk.named(chunk)
        size = _BLOCK_SIZE
        if group in DESIGNS and model not in self.own_models:
            size = DESIGNS[group].realizations
        size = min(size, max(1, _BLOCK_LINKS // self._model_size(group, wanted).links))
        return list(map(str, wanted.blocks(size)))

    def all_blocks(self, group: str, model: str) -> list[str]:
        section = self.config[group]
        chunks = (Chunk(k, range(section["realizations"])) for k in self.mean_degrees(group, model))
        return [block for chunk in chunks for block in self.blocks(group, model, str(chunk))]

    def removal(self, group: str, network: str) -> Removal:
        own = self.source(group, network) if group == OWN else {}
        section = {} if group in (OWN, CATALOGUED) else self.config[group]
        return Removal(
            fraction=own.get("fraction") or self.config["fraction"],
            count=own.get("count"),
            target=own.get("target"),
            protect=own.get("protect", []),
            recorded_steps=section.get("recorded_steps"),
        )

    def asked(self, question: str, network: str) -> Config:
        """The arguments of a question about one of the user's networks."""
        return questions.arguments(self.source(OWN, network), question, self.seed)

    def single_networks(self) -> list[str]:
        """The user's entries that are no cohort."""
        entries = self.config["networks"].items()
        return [n for n, e in entries if n in self.members[n] and e.get("slice") != ALL_SLICES]

    def size(self, group: str, network: str, chunk: str = WHOLE) -> Size:
        """That of a job on a chunk, or on all networks of a file."""
        if group not in (CATALOGUED, OWN):
            return self._model_size(group, Chunk.named(chunk))
        entry, stored = self.source(group, network), Path(self.stored(group, network))
        if "edges" in entry:
            size = Size(entry["nodes"], entry["edges"])
        elif stored.is_file():
            size = stored_size(stored, stored.stat().st_mtime_ns)
        else:
            size = file_size(Path(self.source_file(group, network)[0]))
        run = self.removal(group, network)
        steps = run.count or int(run.fraction * size.nodes)
        return size._replace(steps=steps, recorded=steps)

    def _model_size(self, group: str, chunk: Chunk) -> Size:
        nodes = self.config[group]["nodes"]
        steps = removal_count(nodes, self.config["fraction"])
        recorded = min(steps, self.config[group].get("recorded_steps") or steps)
        links = int(nodes * chunk.mean_degree / 2)
        return Size(nodes, links, len(chunk.realizations), steps, recorded)

    def stored(self, group: str, network: str) -> str:
        return self.path(f"networks/{group}/{network}.npz")

    def own_outputs(self) -> list[str]:
        """A cohort has no figure."""
        paths = []
        for name, entry in self.config["networks"].items():
            folders = [
                folder for folder in questions.QUESTIONS if questions.is_asked(entry, folder)
            ]
            if entry.get("strategies") != []:
                folders.insert(0, "networks")
            paths += [f"tables/{folder}/{name}.csv" for folder in folders]
            if entry.get("rank", False) is not False:
                paths.append(f"tables/scores/{name}.csv")
            if name in self.single_networks():
                if not entry.get("effects"):  # only `frequencies` asked for them
                    folders = [folder for folder in folders if folder != "effects"]
                paths += [f"figures/{f}/{name}.{kind}" for f in folders for kind in ("pdf", "png")]
        return list(map(self.path, paths))

    def subjects_file(self, network: str) -> list[str]:
        entry = self.config["networks"][network]
        return [expanduser(entry["subjects"])] if "subjects" in entry else []

    def titles(self, group: str, networks: Iterable[str]) -> dict[str, str]:
        return {name: self.source(group, name).get("title", name) for name in networks}
