"""Which strategies the search can afford to start from, at each size."""

from spectralgap.removal.strategies import BATCH, LARGEST_OPTIMAL

MOST_OPTIMAL_WORK = 3_000_000  # nodes times removals: a minute or two
_SMALL_SIZE = 3000
_BATCH_SEEDS = 4  # each takes about a second on a small network
_MOST_PATH_WORK = 2e8  # nodes times links times removals: a few seconds
_MOST_RATIO_WORK = 100_000  # nodes times removals: a second or two


def affordable_strategies(size: int, count: int) -> list[str]:
    """The strategies of the paper that are fast enough for this network."""
    optimal = size * count <= MOST_OPTIMAL_WORK and size <= LARGEST_OPTIMAL
    wanted = {"optimal": optimal, "betweenness": size <= _SMALL_SIZE}
    return ["perturbative", "degree", *(name for name, cheap in wanted.items() if cheap)]


def further_runs(size: int, links: int, count: int, seed: int) -> list[tuple[str, int]]:
    """The other strategies, each with its seed. All but batch win only by luck."""
    if size > _SMALL_SIZE:
        return [(BATCH, seed)]
    names = ["eigenratio", "max-degree", "random"]
    if size * links * count <= _MOST_PATH_WORK:
        names.append("max-betweenness")
    if size * count <= _MOST_RATIO_WORK:
        names.append("optimal-eigenratio")
    return [(BATCH, seed + k) for k in range(_BATCH_SEEDS)] + [(name, seed) for name in names]
