"""What a job stores of its answer to a question about one of the user's networks."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from spectralgap.support.plain_data import Columns


class StoredAnswer(NamedTuple):
    """To a question about one network."""

    network: str
    columns: Columns
    summary: list[str]
    notes: list[str]


def answers_text(answers: Iterable[StoredAnswer]) -> str:
    return json.dumps([answer._asdict() for answer in answers], default=str)


def load_answers(path: str) -> list[StoredAnswer]:
    return [StoredAnswer(**fields) for fields in json.loads(Path(path).read_bytes())]
