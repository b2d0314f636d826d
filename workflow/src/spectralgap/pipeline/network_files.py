"""Where the networks that come from files are, and how the config says to read them."""

import hashlib
import re
from dataclasses import dataclass
from functools import cached_property
from os.path import expanduser
from pathlib import Path

from spectralgap.errors import check_among
from spectralgap.pipeline.config import Config, catalogue
from spectralgap.pipeline.questions import QUESTIONS
from spectralgap.pipeline.urls import kept_name, shown
from spectralgap.support.file_patterns import expanded, is_pattern

CATALOGUED = "real"
OWN = "own"
"""The groups of networks that come from files; each section of model networks is one too."""

_RUN_KEYS = "fraction", "count", "target", "protect", "strategies", "title", "rank", "subjects"
_QUESTION_KEYS = "frequencies", *(question.key for question in QUESTIONS.values())
_NODE_FILES = "nodes", "protect_file"


def _job_name(path: Path) -> str:
    stem = re.sub(r"[^\w.-]", "_", path.stem)[:40]
    return f"{stem}-{hashlib.sha256(bytes(path)).hexdigest()[:8]}"


@dataclass(frozen=True)
class NetworkFiles:
    config: Config

    @property
    def seed(self) -> int:
        return int(self.config["seed"])

    def path(self, name: str) -> str:
        return f"{self.config['results'].rstrip('/')}/{name}"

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
        known = self.own if group == OWN else catalogue()
        check_among([network], known, "network")
        return dict(known[network])

    def node_files(self, group: str, network: str) -> list[str]:
        """The files about a user's nodes."""
        entry = self.source(group, network) if group == OWN else {}
        return [expanduser(entry[key]) for key in _NODE_FILES if key in entry]

    def source_file(self, group: str, network: str) -> list[str]:
        entry = self.source(group, network)
        if "networkx" in entry:
            return []
        return [expanduser(entry.get("path", "")) or self.path(f"sources/{group}/{network}")]

    def download(self, group: str, network: str) -> Config:
        """Snakemake shows and stores a job's settings, so a user's URL is in them by its digest."""
        entry = self.source(group, network)
        kept = {key: entry[key] for key in ("file", "sources", "sha256") if key in entry}
        return kept | ({"file": kept_name(network, entry["url"])} if "url" in entry else {})

    def reading(self, group: str, network: str) -> Config:
        """The part of its entry that says how to read the network."""
        entry = self.source(group, network)
        unused = (*_RUN_KEYS, *_QUESTION_KEYS, "sources", "url", "sha256", "path", "credit")
        kept = {key: value for key, value in entry.items() if key not in unused}
        if "url" in entry:
            url = shown(entry["url"])
            kept["file"] = re.split("[?#;]", url)[0].rpartition("/")[2]
            if "sha256" not in entry:
                kept["unchecked"] = {"url": url, "kept_as": kept_name(network, entry["url"])}
        if group == CATALOGUED:
            kept["size"] = [kept.pop("nodes"), kept.pop("edges")]
        kept |= {key: expanduser(kept[key]) for key in _NODE_FILES if key in kept}
        kept.pop("label", None)
        return kept

    def label(self, group: str, network: str) -> str:
        """What the network is called in tables. A file of a cohort goes by its path."""
        return str(self.source(group, network).get("label", network))

    def text_options(self, network: str) -> Config:
        entry = self.config["networks"][network]
        return {key: entry[key] for key in ("encoding", "decimal") if key in entry}
