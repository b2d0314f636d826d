"""Upper bounds on λ₂ for any choice of links. docs/methods.md has the mathematics.

For centred vectors x, the columns of X, and any k of the candidates, Rayleigh's principle gives

    λ₂ ‖X‖²  ≤  Σ_fixed w ‖xᵢ − xⱼ‖²  +  the sum of the k largest w ‖xᵢ − xⱼ‖² of the candidates.

Only `by_vectors` and `by_weak_nodes` prove anything. The rest proposes vectors.
"""

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from spectralgap.graph.candidates import Candidates, LinkSet
from spectralgap.spectrum.subspaces import centred_basis
from spectralgap.support.arrays import Floats

_ROUNDING = 1 + 1e-10  # all terms are positive, so a few million of them lose less
_FAR_NODES = 400
_SMOOTHING = 0.02, 0.002, 0.0002


def _energies(links: LinkSet, vectors: Floats) -> Floats:
    stretches = links.stretches(vectors)
    return links.weights * np.einsum("ij,ij->i", stretches, stretches)


def far_pairs(candidates: Candidates, vectors: Floats) -> tuple[LinkSet, float]:
    """The absent pairs of the nodes farthest out, and a bound on any other pair's energy."""
    lengths = np.linalg.norm(vectors, axis=1)
    falling = np.argsort(-lengths, kind="stable")
    nodes, beyond = falling[:_FAR_NODES], lengths[falling[_FAR_NODES : _FAR_NODES + 1]]
    pairs = nodes[np.column_stack(np.triu_indices(len(nodes), 1))]
    return candidates.allowed(pairs), float(
        candidates.weight * ((lengths.max() + beyond) ** 2).sum()
    )


def by_vectors(candidates: Candidates, vectors: Floats, count: int) -> float:
    vectors = vectors - vectors.mean(axis=0)
    links, other = (candidates.listed, 0.0) if candidates.listed else far_pairs(candidates, vectors)
    gains = np.append(_energies(links, vectors), np.full(count, other))
    top = np.partition(gains, -count)[-count:].sum() if count else 0.0
    squares = (vectors**2).sum() - (vectors.sum(axis=0) ** 2).sum() / len(vectors)
    return float(_ROUNDING * (_energies(candidates.fixed_links, vectors).sum() + top) / squares)


def by_weak_nodes(candidates: Candidates, count: int) -> float:
    """Fiedler's bound by the least strength. The links cannot reach more than 2 · count nodes."""
    strengths, size = np.sort(candidates.fixed.strengths), candidates.fixed.size
    heaviest = candidates.listed.weights.max(initial=0) if candidates.listed else candidates.weight
    weakest = np.arange(1, size + 1)
    levels = (strengths.cumsum() + 2 * count * heaviest) / weakest
    least = min([levels.min(), *strengths[2 * count : 2 * count + 1]])
    return float(_ROUNDING * least * size / (size - 1))


def best_mixture(
    candidates: Candidates, modes: Floats, count: int, steps: int
) -> tuple[Floats, Floats]:
    """The vectors in the span of the modes that give the lowest bound, by a smoothed descent.

    It starts from the first six. Also returns how nearly each link is among the largest.
    """
    basis, fixed = centred_basis(modes), candidates.fixed_links
    links = candidates.listed or far_pairs(candidates, modes)[0]
    own = fixed.stretches(basis) * np.sqrt(fixed.weights)[:, None]
    new = links.stretches(basis) * np.sqrt(links.weights)[:, None]
    projected, shares = own.T @ own, basis.T @ modes[:, :6]
    unit = by_vectors(candidates, basis @ shares, count)
    if count >= links.size:
        return basis @ np.linalg.eigh(projected + new.T @ new)[1][:, :1], np.ones(links.size)

    taken = np.empty(links.size)

    def bound(flat: Floats, width: float) -> tuple[float, Floats]:
        """The sum of the k largest is the least kθ + Σ max(g − θ, 0), with that corner rounded."""
        scale = np.linalg.norm(flat[1:])
        x, level = flat[1:].reshape(len(projected), -1) / scale, flat[0] * usual
        stretches, pulls = new @ x, projected @ x
        excess = (np.einsum("ij,ij->i", stretches, stretches) - level) / width
        expit(excess, out=taken)
        value = (x * pulls).sum() + count * level + width * np.logaddexp(0, excess).sum()
        slope = 2 * (pulls + new.T @ (taken[:, None] * stretches))
        slope = (slope - (slope * x).sum() * x) / scale
        return value / unit, np.append(usual * (count - taken.sum()), slope) / unit

    shares /= np.linalg.norm(shares)
    usual = max(
        np.partition(((new @ shares) ** 2).sum(axis=1), -count)[-count], 1e-9 * unit / count
    )
    flat = np.append(1.0, shares)
    found = []
    for smoothing in _SMOOTHING:
        options = {"maxfun": steps, "ftol": 1e-12, "gtol": 0}
        flat = minimize(bound, flat, (smoothing * usual,), "L-BFGS-B", True, options=options).x
        found.append(taken.copy())
    return basis @ flat[1:].reshape(len(projected), -1), found[1]
