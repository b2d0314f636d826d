"""The best links that an allowance buys, or the cheapest for a target, and what is proved.

The problem is to maximize λ₂(L + Σ w bbᵀ) over the affordable sets of candidates, where b is a
link's incidence vector (Ghosh and Boyd, 2006).
"""

import math

from spectralgap.links.cheapest import BestLinks, Cheapest
from spectralgap.links.problem import LinkProblem
from spectralgap.links.proof import certificate
from spectralgap.links.search.joining import cheapest_tree
from spectralgap.links.search.schedule import SEARCH_PARTS, searched, without_idle_links
from spectralgap.links.state import ABOVE, Search
from spectralgap.support.progress import Progress


def best_links(problem: LinkProblem, certify: bool, progress: Progress) -> BestLinks:
    tree = cheapest_tree(problem.candidates, problem.allowance)
    if problem.target is not None:
        progress.planned = None
        cheapest = Cheapest(problem, tree, progress)
        found = cheapest.search()
        return cheapest.proved(found) if certify else found
    progress.planned = SEARCH_PARTS + (certificate.PARTS if certify else 0)
    search = searched(Search(problem, progress), problem.effort)
    if certify and not progress.stopped:
        certificate.certify(search)
    found = BestLinks(search.best, search.best_gap)
    if problem.allowance.by_cost:
        found = BestLinks(*without_idle_links(search, search.best_gap))
    if not certify or search.upper_bound == math.inf:
        return found
    bound = max(search.upper_bound, search.best_gap * ABOVE)
    return found._replace(upper_bound=bound, optimal=search.is_proved)
