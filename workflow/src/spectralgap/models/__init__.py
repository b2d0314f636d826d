"""The paper's network models. A new one is a function and a row of `MODELS`."""

from numbers import Real
from typing import Any, NamedTuple

from spectralgap.errors import InputError, check_among, whole_number
from spectralgap.support.own_code import OwnCode, is_own

MOST_LINKS = 20_000_000


class Model(NamedTuple):
    draw: str
    """A function (nodes, mean_degree, rng) -> links; as text, so that a check needs no NumPy."""
    needs_even_degree: bool


MODELS = {
    "er": Model("spectralgap.models.static:erdos_renyi", False),
    "ws": Model("spectralgap.models.static:watts_strogatz", True),
    "ba": Model("spectralgap.models.growing:barabasi_albert", True),
    "hk": Model("spectralgap.models.growing:holme_kim", True),
    "goh": Model("spectralgap.models.static:goh", False),
    "ws-plotted": Model("spectralgap.models.static:ring_with_shortcuts", True),
}
INFERRED = {"ws-plotted": "ws"}
"""Models inferred from the paper's plots, with the model of its text that each stands beside."""


AnyModel = str | OwnCode


def as_model(given: Any, name: str | None = None) -> AnyModel:
    """A built-in name, or the user's own code, which may be given a `name`."""
    if isinstance(given, OwnCode):
        return given
    if is_own(given):
        return OwnCode.of("model", given, MODELS, name)
    check_among([given], MODELS, "model")
    return str(given)


def check_setting(model: AnyModel, nodes: int, mean_degree: float) -> None:
    model = as_model(model)
    nodes = whole_number("nodes", nodes, least=3)
    if not isinstance(mean_degree, Real) or not 2 - 2 / nodes <= float(mean_degree) <= nodes - 1:
        raise InputError(
            f"a connected network of {nodes} nodes has a mean degree from {2 - 2 / nodes:.4g} "
            f"to {nodes - 1}, not {mean_degree!r}"
        )
    if isinstance(model, str) and MODELS[model].needs_even_degree and mean_degree % 2:
        raise InputError(f"the {model} model needs an even mean degree, not {mean_degree}")
    if nodes * mean_degree / 2 > MOST_LINKS:
        raise InputError(f"that is more than {MOST_LINKS:,} links, the most that are generated")
