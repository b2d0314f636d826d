"""Raise a network's spectral gap λ₂ by removing nodes (Watanabe and Masuda, 2010).

>>> import networkx as nx
>>> import spectralgap as sg
>>> run = sg.remove_nodes(nx.karate_club_graph(), count=5)
>>> bool(run.lambda2[-1] > run.lambda2[0])
True
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from spectralgap.errors import ConvergenceError, InputError, SpectralGapError

if TYPE_CHECKING:
    from spectralgap.api.chosen_links import Links as Links
    from spectralgap.api.cohort import cohort as cohort
    from spectralgap.api.comparison import compare as compare
    from spectralgap.api.comparison import plot_comparison as plot_comparison
    from spectralgap.api.dynamics import effects as effects
    from spectralgap.api.dynamics import plot_effects as plot_effects
    from spectralgap.api.experiment import Experiment as Experiment
    from spectralgap.api.experiment import experiment as experiment
    from spectralgap.api.gap import spectral_gap as spectral_gap
    from spectralgap.api.links import add_links as add_links
    from spectralgap.api.links import keep_links as keep_links
    from spectralgap.api.removal import Removal as Removal
    from spectralgap.api.removal import remove_nodes as remove_nodes
    from spectralgap.api.rewiring import Rewiring as Rewiring
    from spectralgap.api.rewiring import rewire as rewire
    from spectralgap.api.scores import link_scores as link_scores
    from spectralgap.api.scores import node_scores as node_scores
    from spectralgap.api.subnetwork import Subnetwork as Subnetwork
    from spectralgap.api.subnetwork import best_subnetwork as best_subnetwork
    from spectralgap.io.reading import read_network as read_network
    from spectralgap.io.writing import write_network as write_network
    from spectralgap.models.drawing import generate as generate
    from spectralgap.removal.stage import Stage as Stage
    from spectralgap.support.sweeps import sweep as sweep

# Imported on first use, so that `spectralgap --help` does not wait for NumPy.
_EXPORTS = {
    "api.chosen_links": "Links",
    "api.cohort": "cohort",
    "api.comparison": "compare plot_comparison",
    "api.dynamics": "effects plot_effects",
    "api.experiment": "Experiment experiment",
    "api.gap": "spectral_gap",
    "api.links": "add_links keep_links",
    "api.removal": "Removal remove_nodes",
    "api.rewiring": "Rewiring rewire",
    "api.scores": "link_scores node_scores",
    "api.subnetwork": "Subnetwork best_subnetwork",
    "io.reading": "read_network",
    "io.writing": "write_network",
    "models.drawing": "generate",
    "removal.stage": "Stage",
    "support.sweeps": "sweep",
}
_HOMES = {name: module for module, names in _EXPORTS.items() for name in names.split()}
__all__ = ["ConvergenceError", "InputError", "SpectralGapError"]
__all__ += _HOMES


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version(__name__)
    if name in _HOMES:
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
