"""What is recorded of each removal, by any strategy."""

from __future__ import annotations

import math
from typing import NamedTuple

from spectralgap.errors import InputError
from spectralgap.removal.current_network import CurrentNetwork
from spectralgap.spectrum import Eigenpair
from spectralgap.support.ties import TIE


class Step(NamedTuple):
    """The network after one removal. The first step is the intact network, with `node` None."""

    node: int | None
    lambda2: float
    """NaN where it was not solved."""
    mean_degree: float
    degree_std: float
    repeated: bool
    cut_vertex_skipped: bool

    @classmethod
    def of(cls, current: CurrentNetwork, solve: bool = True) -> Step:
        degrees, pair = current.graph.degrees, current.gap_pair if solve else None
        sums = len(degrees), len(current.graph.indices), int(degrees @ degrees)
        return cls.from_sums(current.removed, *sums, pair, current.cut_vertex_skipped)

    @classmethod
    def from_sums(
        cls,
        node: int | None,
        size: int,
        total: int,
        squares: int,
        pair: Eigenpair | None,
        cut_vertex_skipped: bool = False,
    ) -> Step:
        """Make a step from the sums of the degrees and of their squares."""
        spread = math.sqrt(size * squares - total**2) / size
        value, repeated = (pair.value, pair.repeated) if pair else (math.nan, False)
        return cls(node, value, total / size, spread, repeated, cut_vertex_skipped)


class DeadEnd(InputError):
    """Every node that may still be removed is a cut vertex."""

    removals = 0
    """How many were possible."""

    @classmethod
    def after(cls, step: int, count: int) -> DeadEnd:
        cause = "every unprotected node holds the network together"
        advice = f"Remove at most {step}, or protect fewer nodes."
        error = cls(
            f"after {step} of {count} removals, {cause}. {advice}"
            if step
            else f"{cause}, so nothing is left to remove"
        )
        error.removals = step
        return error


def evenly_spaced(last: int, gaps: int) -> set[int]:
    return {0, *(last * mark // gaps for mark in range(1, gaps + 1))}


def reaches(gap: float, target: float | None) -> bool:
    """Rounding must not decide whether λ₂ = 1 meets the target 1."""
    return target is not None and gap >= target * (1 - TIE)
