"""Upper bounds on λ₂ for any choice of links. docs/methods.md has the mathematics.

For centred vectors x, the columns of X, call w ‖xᵢ − xⱼ‖² a link's energy. By Rayleigh's principle,

    λ₂ ‖X‖²  ≤  the energy of the fixed links  +  the most energy that affordable candidates have.

For a count, that is the sum of the largest energies, and for a budget it is a knapsack.
Only `by_vectors` and `by_weak_nodes` prove anything. `best_mixture` proposes vectors.
"""

from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from spectralgap.links.candidates.allowance import Allowance, by_worth, positive
from spectralgap.links.candidates.offered import Candidates
from spectralgap.links.link_sets import NO_LINKS, LinkSet
from spectralgap.links.state import Search
from spectralgap.spectrum.subspaces import centred_basis
from spectralgap.support.arrays import Floats

_ROUNDING = 1 + 1e-10  # all terms are positive, so a few million of them lose less
_FAR_NODES = 400  # whose pairs are looked at, if all pairs are candidates
_LARGEST_FOR_ALL_PAIRS = 4_000  # nodes: a pass over their pairs takes seconds
_SMOOTHING = 0.02, 0.002, 0.0002  # of the marginal link's worth, in successive descents
_FIRST_MODES = 6  # that a descent starts from


class Contenders(NamedTuple):
    links: LinkSet
    other_energy: float
    """No other candidate that could matter has more."""


def contenders(candidates: Candidates, vectors: Floats, allowance: Allowance) -> Contenders:
    """The candidates that may be in the affordable set with the most energy."""
    if candidates.listed is not None:
        return Contenders(candidates.listed, 0.0)
    if not candidates.terms.is_free and len(vectors) <= _LARGEST_FOR_ALL_PAIRS:
        links = NO_LINKS
        for block in candidates.in_blocks():
            links = links.plus(block)
            links = links.at(allowance.may_gain_most(links.energies(vectors), links.costs))
        return Contenders(links, 0.0)
    lengths = np.linalg.norm(vectors, axis=1)
    falling = np.argsort(-lengths, kind="stable")
    nodes, beyond = falling[:_FAR_NODES], lengths[falling[_FAR_NODES : _FAR_NODES + 1]]
    pairs = nodes[np.column_stack(np.triu_indices(len(nodes), 1))]
    other_energy = candidates.heaviest * ((lengths.max() + beyond) ** 2).sum()
    return Contenders(candidates.allowed(pairs), float(other_energy))


def by_vectors(candidates: Candidates, vectors: Floats, allowance: Allowance) -> float:
    vectors = vectors - vectors.mean(axis=0)
    links, other_energy = contenders(candidates, vectors, allowance)
    others = allowance.count if other_energy else 0
    gains = np.append(links.energies(vectors), np.full(others, other_energy))
    most = allowance.most_gain(gains, np.append(links.costs, np.zeros(others)))
    squares = (vectors**2).sum() - (vectors.sum(axis=0) ** 2).sum() / len(vectors)
    return float(_ROUNDING * (candidates.fixed_links.energies(vectors).sum() + most) / squares)


def by_weak_nodes(candidates: Candidates, count: int) -> float:
    """Fiedler's bound by the least strength. The links cannot reach more than 2 · count nodes."""
    strengths, size = np.sort(candidates.fixed.strengths), candidates.fixed.size
    means = (strengths.cumsum() + 2 * count * candidates.heaviest) / np.arange(1, size + 1)
    least = min([means.min(), *strengths[2 * count : 2 * count + 1]])
    return float(_ROUNDING * least * size / (size - 1))


class Mixture(NamedTuple):
    vectors: Floats
    taken: Floats
    """How nearly each link is in the set with the most energy, from 0 to 1."""


def best_mixture(search: Search, links: LinkSet, modes: Floats, steps: int) -> Mixture:
    """The vectors in the span of the modes that give the lowest bound, by a smoothed descent.

    For prices p and the total P, the most energy is the least θP + Σ max(energy − θp, 0) over θ.
    The descent rounds that corner, and moves θ together with the vectors.
    """
    allowance, fixed = search.allowance, search.candidates.fixed_links
    basis, prices = centred_basis(modes), positive(allowance.prices(links))
    own = fixed.stretches(basis) * np.sqrt(fixed.weights)[:, None]
    new = links.stretches(basis) * np.sqrt(links.weights)[:, None]
    projected, total = own.T @ own, max(allowance.total, prices.min(initial=1))
    if prices.sum() <= total:
        lowest = np.linalg.eigh(projected + new.T @ new)[1][:, :1]
        return Mixture(basis @ lowest, np.ones(links.size))

    shares = basis.T @ modes[:, :_FIRST_MODES]
    shares /= np.linalg.norm(shares)
    energies = ((new @ shares) ** 2).sum(axis=1)
    unit = (shares * (projected @ shares)).sum() + allowance.most_gain(energies, links.costs)
    order = by_worth(energies, prices)
    marginal = order[min(prices[order].cumsum().searchsorted(total), links.size - 1)]
    usual_worth = max(energies[marginal] / prices[marginal], 1e-9 * unit / total)
    taken = np.empty(links.size)

    def bound_and_slope(flat: Floats, width: float) -> tuple[float, Floats]:
        """`flat` holds θ over the usual worth, and then the vectors' shares."""
        search.progress.spend(100_000 + 3 * new.size + 50 * links.size)
        scale = np.linalg.norm(flat[1:])
        x, theta = flat[1:].reshape(len(projected), -1) / scale, flat[0] * usual_worth
        stretches, pulls = new @ x, projected @ x
        excess = (np.einsum("ij,ij->i", stretches, stretches) / prices - theta) / width
        expit(excess, out=taken)
        value = (x * pulls).sum() + total * theta + width * prices @ np.logaddexp(0, excess)
        slope = 2 * (pulls + new.T @ (taken[:, None] * stretches))
        slope = (slope - (slope * x).sum() * x) / scale
        return value / unit, np.append(usual_worth * (total - prices @ taken), slope) / unit

    flat, moderately_taken = np.append(1.0, shares), taken
    options = {"maxfun": steps, "ftol": 1e-12, "gtol": 0}
    for smoothing in _SMOOTHING:
        width = (smoothing * usual_worth,)
        flat = minimize(bound_and_slope, flat, width, "L-BFGS-B", True, options=options).x
        if smoothing == _SMOOTHING[1]:
            moderately_taken = taken.copy()
        if search.progress.step(0):
            break
    return Mixture(basis @ flat[1:].reshape(len(projected), -1), moderately_taken)
