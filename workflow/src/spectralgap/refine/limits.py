"""What the search can afford at each size."""

from spectralgap.removal.strategies import LARGEST_OPTIMAL

MOST_OPTIMAL_WORK = 3_000_000  # nodes times removals: a minute or two
LARGEST_CERTIFIED = 20_000
_MOST_BETWEENNESS_NODES = 3000


def affordable_strategies(size: int, count: int) -> list[str]:
    optimal = size * count <= MOST_OPTIMAL_WORK and size <= LARGEST_OPTIMAL
    wanted = {"optimal": optimal, "betweenness": size <= _MOST_BETWEENNESS_NODES}
    return ["perturbative", "degree", *(name for name, cheap in wanted.items() if cheap)]
