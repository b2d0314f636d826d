"""A model network's seed follows from what is drawn, never from where or when."""

from spectralgap.support.seeds import derive_seed


def realization_seed(seed: int, model: str, nodes: int, k: float, realization: int) -> int:
    return derive_seed(seed, model, nodes, k, realization)
