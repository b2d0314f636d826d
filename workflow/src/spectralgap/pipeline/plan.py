"""What a checked config asks for: the chunks of the work, and each job's settings and size.

A group is a section of the config with model networks, or else the catalogue or the user's files.
"""

from collections.abc import Iterable
from functools import cached_property
from os.path import expanduser
from pathlib import Path

from spectralgap.errors import InputError, check_among
from spectralgap.io.options import ALL_SLICES
from spectralgap.models import INFERRED, MODELS, check_setting
from spectralgap.pipeline import own_methods, questions
from spectralgap.pipeline.chunks import WHOLE, Chunk, in_chunks
from spectralgap.pipeline.config import Config, mean_degrees, model_sections, presets
from spectralgap.pipeline.network_files import CATALOGUED, OWN, NetworkFiles, file_sha256
from spectralgap.pipeline.own_methods import OwnMethod
from spectralgap.pipeline.resources import OWN_STRATEGY, Size, file_size, seconds_each, stored_size
from spectralgap.removal.strategies import NAMES
from spectralgap.support.arguments import removal_count

_WITHOUT_EFFECT_ON_THE_PAPER = (
    "results",
    "mirror",
    "job_seconds",
    "supplement",
    "networks",
    "published",
    "strategies",
    "models",
)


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

    def check_strategy(self, strategy: str) -> None:
        check_among([strategy], [*NAMES, *self.own_strategies], "strategy")

    def work_of(self, strategy: str) -> str:
        """The kind of work by which `resources` knows a strategy."""
        return OWN_STRATEGY if strategy in self.own_strategies else strategy

    def requested(self, resource: str, network: str | None, strategy: str | None) -> int | None:
        """What the user asks for a job of their own model or strategy, if anything."""
        methods = self.own_models.get(network or ""), self.own_strategies.get(strategy or "")
        return max((own.requests.get(resource, 0) for own in methods if own), default=0) or None

    def has_papers_size(self, group: str) -> bool:
        return bool(self.config[group]["nodes"] == presets()["full"][group]["nodes"])

    def models(self, group: str, inferred: bool = True) -> list[str]:
        """Without the `inferred` ones, and then without the user's, unless there is no other."""
        listed = self.config[group]["models"]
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
        for degree in mean_degrees(section, model) if degrees is None else degrees:
            cost = seconds_each(self._model_size(group, Chunk(degree, wanted)), work)
            parts = in_chunks(wanted, cost, self.config["job_seconds"])
            names += [str(Chunk(degree, part)) for part in parts]
        return names

    def check(self, group: str, network: str, chunk: str = WHOLE) -> None:
        """A user may ask for any file, with any wildcards in its name."""
        if group in (CATALOGUED, OWN):
            self.source(group, network)
            if chunk != WHOLE:
                raise InputError(f"a network from a file has only the chunk {WHOLE!r}")
        else:
            self.check_model(group, network)
            model = self.own_models[network].code if network in self.own_models else network
            check_setting(model, self.config[group]["nodes"], Chunk.named(chunk).mean_degree)

    def check_model(self, group: str, network: str) -> None:
        check_among([group], [*model_sections(self.config), CATALOGUED, OWN], "group")
        check_among([network], [*MODELS, *self.own_models], "model")

    def generation(self, group: str, network: str, chunk: str | None = None) -> Config | None:
        """How to draw a chunk's networks, or all of a model's. None for those of a file."""
        if group in (CATALOGUED, OWN):
            return None
        section = self.config[group]
        degrees, realizations = mean_degrees(section, network), range(section["realizations"])
        if chunk is not None:
            degree, realizations = Chunk.named(chunk)
            degrees = [degree]
        return {
            "model": _for_a_job(network, self.own_models),
            "nodes": section["nodes"],
            "mean_degrees": degrees,
            "first": realizations.start,
            "realizations": realizations.stop,
            "seed": self.seed,
        }

    def removal(self, group: str, network: str) -> Config:
        own = self.source(group, network) if group == OWN else {}
        section = {} if group in (OWN, CATALOGUED) else self.config[group]
        return {
            "fraction": own.get("fraction", self.config["fraction"]),
            "count": own.get("count"),
            "target": own.get("target"),
            "protect": own.get("protect", []),
            "recorded_steps": section.get("recorded_steps"),
        }

    def removal_job(self, group: str, network: str, strategy: str, chunk: str) -> Config:
        drawn = self.generation(group, network, chunk)
        described = _for_a_job(strategy, self.own_strategies)
        return {"drawn": drawn, "strategy": described, **self.removal(group, network)}

    def question(self, question: str, network: str) -> Config:
        """The settings of the job that asks it of one of the user's networks."""
        asked = questions.arguments(self.source(OWN, network), question, self.seed)
        if "strategy" in asked:
            asked["strategy"] = _for_a_job(asked["strategy"], self.own_strategies)
        reading = self.extraction(OWN, network)
        entry = reading["entry"] | {
            "files_sha256": list(map(file_sha256, questions.files_in(asked)))
        }
        return {"question": question, "name": reading["name"], "entry": entry, "arguments": asked}

    def single_networks(self) -> list[str]:
        """The user's entries that are no cohort."""
        entries = self.config["networks"].items()
        return [n for n, e in entries if n in self.members[n] and e.get("slice") != ALL_SLICES]

    def size(self, group: str, network: str, chunk: str | None = None) -> Size:
        """That of a job on a chunk, or else on all networks of a model or a file."""
        if group not in (CATALOGUED, OWN):
            if chunk is not None:
                return self._model_size(group, Chunk.named(chunk))
            degrees = mean_degrees(self.config[group], network)
            count = len(degrees) * self.config[group]["realizations"]
            return self._model_size(group, Chunk(max(degrees), range(count)))
        entry, stored = self.source(group, network), Path(self.stored(group, network))
        if "edges" in entry:
            size = Size(entry["nodes"], entry["edges"])
        elif stored.is_file():
            size = stored_size(stored, stored.stat().st_mtime_ns)
        else:
            size = file_size(Path(self.source_file(group, network)[0]))
        run = self.removal(group, network)
        steps = run["count"] or int(run["fraction"] * size.nodes)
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
            if entry.get("rank"):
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


def _for_a_job(name: str, own: dict[str, OwnMethod]) -> str | Config:
    return own[name].for_a_job if name in own else name
