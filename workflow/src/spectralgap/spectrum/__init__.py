"""Extreme Laplacian eigenpairs, by whichever method suits the graph."""

from spectralgap.spectrum.eigenpair import Accuracy, Eigenpair
from spectralgap.spectrum.solver import Solver, gap_of

__all__ = ["Accuracy", "Eigenpair", "Solver", "gap_of"]
