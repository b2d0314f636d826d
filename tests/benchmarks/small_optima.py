"""How often each method finds the true optimum, on 100 graphs that no tuning or test has used."""

import sys
from collections import Counter
from pathlib import Path

import spectralgap as sg
from measuring import print_head, print_row
from spectralgap.refine import enumeration
from spectralgap.removal.strategies import PAPERS_FOUR

if __name__ == "__main__":
    sys.path.append(str(Path(__file__).parents[1]))
    from reference import best_gap_for_budget, small_budget_case

    enumeration.MOST_WORK = 0  # or the search would not run
    hits = Counter()
    for seed in range(5000, 5100):
        G, count = small_budget_case(seed)
        found = {name: sg.remove_nodes(G, name, count=count).lambda2[-1] for name in PAPERS_FOUR}
        found["best of these four"] = max(found.values())
        found["best_subnetwork"] = sg.best_subnetwork(G, count).lambda2
        best = best_gap_for_budget(G, count)
        hits.update({name: int(value >= best * (1 - 1e-9)) for name, value in found.items()})
    print_head("Optima found", "Method", "Of 100")
    for name, count in hits.items():
        print_row(name, count)
