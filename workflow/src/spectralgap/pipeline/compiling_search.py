"""Compile the kernels of the search for the best set, which only the supplements wait for."""

from spectralgap.pipeline.compiling import small_problem
from spectralgap.refine.best_set import best_set
from spectralgap.support.progress import Progress


def compile_search() -> None:
    best_set(small_problem(60, count=8, effort=0.02), None, True, Progress())
