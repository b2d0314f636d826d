"""Extreme Laplacian eigenpairs, by whichever method suits the graph."""

from spectralgap.spectrum.eigenpair import Eigenpair
from spectralgap.spectrum.solver import Solver

__all__ = ["Eigenpair", "Solver"]
