"""Random streams that depend on a seed and a purpose, never on the order of work."""

import hashlib
from typing import TYPE_CHECKING

from spectralgap.errors import whole_number

if TYPE_CHECKING:
    from numpy.random import Generator


def derive_seed(seed: int, *identity: object) -> int:
    """A 63-bit seed for the piece of work that `identity` names."""
    key = "/".join(map(str, (whole_number("seed", seed), *identity)))
    return int.from_bytes(hashlib.sha256(key.encode()).digest()[:8], "big") >> 1


def realization_seed(seed: int, model: str, nodes: int, k: float, realization: int) -> int:
    """A model network's seed, which follows from what is drawn, never from where or when."""
    return derive_seed(seed, model, nodes, plain_number(k), realization)


def plain_number(number: float) -> float:
    """10.0 as 10. Seeds and file names follow from a number's text, and must agree for both."""
    return int(number) if number % 1 == 0 else float(number)


def stream(seed: int, *identity: object) -> "Generator":
    from numpy.random import default_rng  # not at the top: planning a workflow needs no NumPy

    return default_rng(derive_seed(seed, *identity))
