"""The run of the workflow that is under way, as its jobs know it.

`hooks.py` starts it, and names it in an environment variable, which a cluster's jobs inherit too.
A module has none, unless its host calls the module's `onstart`.
"""

import json
import os
from enum import StrEnum, auto
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from spectralgap.errors import SpectralGapError

if TYPE_CHECKING:
    from spectralgap.pipeline.environment import Environment

VARIABLE = "SPECTRALGAP_RUN"


class Topic(StrEnum):
    """Of a line that a job has for the closing summary."""

    MADE = auto()
    TALLY = auto()
    NOTE = auto()
    NOT_DOWNLOADED = auto()
    VERDICT = auto()


class Run(NamedTuple):
    results: str
    token: str
    config: str
    """A digest of the config that it was planned with."""
    own_code: dict[str, str]
    """And of each function of the user's."""
    library_date: int
    """When the library was last edited before the run, in nanoseconds."""

    @classmethod
    def writing_to(cls, results: str | Path) -> "Run | None":
        if VARIABLE not in os.environ:
            return None
        run = cls(**json.loads(os.environ[VARIABLE]))
        return run if Path(run.results) == Path(results).resolve() else None

    @property
    def token_file(self) -> Path:
        return token_file(self.results)

    @property
    def environment_file(self) -> Path:
        """The first job writes it, as under conda only a job knows its versions."""
        return self.token_file.with_name("environment.json")

    def stored_environment(self) -> "Environment | None":
        """None until a job has begun."""
        if not self.environment_file.is_file():
            return None
        return json.loads(self.environment_file.read_bytes())

    @property
    def summary_file(self) -> Path:
        return self.token_file.with_name("summary.jsonl")

    def check_is_latest(self) -> None:
        """A job that survives a killed Snakemake must not write over the next run's results."""
        if not self.token_file.is_file() or self.token_file.read_text() != self.token:
            raise SpectralGapError("a newer run has taken over, so this job writes nothing")

    def tell(self, topic: Topic, text: str) -> None:
        with self.summary_file.open("a", encoding="utf-8") as file:
            file.write(json.dumps([topic, text]) + "\n")

    def told(self, topic: Topic) -> list[str]:
        lines = map(json.loads, self.summary_file.read_text(encoding="utf-8").splitlines())
        return list(dict.fromkeys(text for about, text in lines if about == topic and text))


def token_file(results: str | Path) -> Path:
    return Path(results, ".latest_run", "token")
