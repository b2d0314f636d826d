"""What every method returns, and the tolerances that they share."""

import math
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from spectralgap.support.arrays import Floats

REPEATED = 1e-9
"""Eigenvalues within this relative distance count as one repeated eigenvalue."""

ACCEPTED_RESIDUAL = 5e-9
"""‖Lu − λu‖ / λ bounds the relative error of λ, so this keeps the promise of 1e-8."""


class Accuracy(Enum):
    VECTOR = "the value and the vector"
    VALUE = "the value; the vector only within its `error_bound`"
    ESTIMATE = "the vector within its `error_bound`; unless that is 0, the value is no exact λ₂"


class Request(NamedTuple):
    accuracy: Accuracy = Accuracy.VECTOR
    modes: int = 0
    """How many rough low eigenvectors are wanted too."""
    floor: float = 0.0
    """If λ₂ is below this, any value between the two will do."""
    value_only: bool = False
    """Whether a bare λ₂ will do."""
    exact_modes: int = 0
    """How many low eigenpairs must be exact. Only the block method heeds this."""


@dataclass(frozen=True, eq=False)
class Eigenpair:
    """An eigenvalue, with the unit projection of the solver's seeded probe on its eigenspace.

    That vector is the same, sign included, whatever method or basis found it. The columns of
    `modes`, where asked for, roughly span the lowest non-constant eigenvectors.
    """

    value: float
    vector: Floats
    repeated: bool
    modes: Floats | None = None
    error_bound: float = 0.0
    """If the solve stopped early, a bound on the vector's error."""
    values: Floats | None = None
    """Those of the `modes`, from the block method."""


def project(probe: Floats, eigenspace: Floats) -> Floats:
    """The unit projection of `probe` on the span of orthonormal columns."""
    shares = (probe - probe.sum() / len(probe)) @ eigenspace
    is_one_column = len(shares) == 1  # for which a product of matrices is slow
    vector = eigenspace[:, 0] * shares[0] if is_one_column else eigenspace @ shares
    return vector / math.sqrt(vector @ vector)
