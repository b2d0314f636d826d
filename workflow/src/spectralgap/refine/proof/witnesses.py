"""Find small witnesses: sets of nodes of which one must go, if λ₂ is to reach a level t.

With n the size of the final network, a set is a witness if A = L − t + t·11ᵀ/n is indefinite on
it. A set is grown from a seed by Cholesky's factorization of A, in which the seed comes last: each
new member lowers the seed's pivot, and a negative pivot shows that A is indefinite. Members that
are not needed for that are then dropped, by Goodnight's (1979) sweep operator.

The search here is a heuristic; `is_witness` checks each result by itself.
"""

from typing import NamedTuple

import numpy as np

from spectralgap.refine.proof.inequalities import is_witness
from spectralgap.support.arrays import Floats, Ints, Mask
from spectralgap.support.jit import bare_kernel, inlined, kernel

FREE, KEPT, TAKEN = range(3)
"""A node's state. A taken one is free, but belongs to another witness of the packing."""

LARGEST = 160
"""The most members of a witness."""
_MOST_ROWS = 1500  # members and their neighbours
_WEAKEST = 4  # so many nodes are seeds even if nothing has changed near them
_KEPT_COST = 0.02  # against a free node: a kept one never adds a branch

# Two rows of the factorization have a fixed meaning.
_FAR = 0  # stands for all nodes without a link to the set
_SEED = 1


class Matrix(NamedTuple):
    """What makes A."""

    csr: tuple[Ints, Ints, Floats]
    strengths: Floats
    level: float
    final_size: int


class Factorization(NamedTuple):
    """It has a row for each node near the set."""

    factor: Floats
    pivots: Floats
    """Infinite for a row that is done."""
    couplings: Floats
    """To the seed."""
    links: Floats
    """To the newest member."""
    node_of: Ints
    row_of: Ints
    """For each node of the graph, or −1."""
    vector: Floats
    """Room for a witness's vector. It is 0 between uses."""

    @classmethod
    def empty(cls, size: int) -> "Factorization":
        rows = min(size, _MOST_ROWS) + 1
        pivots, couplings, links = np.empty((3, rows))
        node_of, row_of = np.empty(rows, np.int64), np.full(size, -1)
        return cls(
            np.empty((rows, LARGEST)), pivots, couplings, links, node_of, row_of, np.zeros(size)
        )


class Packing(NamedTuple):
    """Witnesses with no free node in common. For each node of the graph:"""

    state: Ints
    witness: Ints
    """The number of its witness."""
    involved: Floats
    """The size of its entry in that witness's vector."""


class Limits(NamedTuple):
    first_number: int
    last_number: int
    """The budget cannot take a node from each witness once this number is used."""
    most_free: int
    """In one witness."""
    most_work: int


@inlined
def _add_neighbours(
    matrix: Matrix, state: Ints, work: Factorization, node: int, members: int, rows: int
) -> int:
    """Give each neighbour of the newest member a row, and note its link. Return the rows in use."""
    indptr, indices, weights = matrix.csr
    for link in range(indptr[node], indptr[node + 1]):
        other = indices[link]
        if work.row_of[other] < 0 and rows < len(work.node_of) and state[other] != TAKEN:
            for k in range(members - 2):
                work.factor[rows, k] = work.factor[_FAR, k]
            work.pivots[rows] = work.pivots[_FAR] + matrix.strengths[other]
            work.couplings[rows], work.links[rows] = work.couplings[_FAR], 0.0
            work.node_of[rows], work.row_of[other] = other, rows
            rows += 1
        row = work.row_of[other]
        if row >= 0 and members == 1:
            work.couplings[row] -= weights[link]
        elif row >= 0:
            work.links[row] = weights[link]
    return rows


@inlined
def _eliminate(work: Factorization, newest: int, column: int, rows: int, lift: float) -> None:
    """One step of Cholesky's factorization."""
    factor, pivots, couplings, links = work.factor, work.pivots, work.couplings, work.links
    root = np.sqrt(pivots[newest])
    pull = couplings[newest] / root
    for row in range(rows):
        if row != newest and pivots[row] < np.inf:
            entry = lift - links[row]
            for k in range(np.uint64(column)):
                entry -= factor[row, k] * factor[newest, k]
            factor[row, column], links[row] = entry / root, 0.0
            pivots[row] -= (entry / root) ** 2
            couplings[row] -= entry / root * pull
    pivots[newest] = np.inf


@inlined
def _best_row(state: Ints, work: Factorization, rows: int, only_kept: bool) -> tuple[int, float]:
    """The row that lowers the seed's pivot most for its cost, and by how much; `_FAR` if none."""
    pivots, couplings = work.pivots, work.couplings
    best, best_merit, best_drop = _FAR, 0.0, 0.0
    for row in range(_SEED + 1, rows):
        kept = state[work.node_of[row]] == KEPT
        if pivots[row] < np.inf and (kept or not only_kept):
            drop = couplings[row] ** 2 / pivots[row] if pivots[row] > 0 else np.inf
            merit = drop / _KEPT_COST if kept else drop
            if merit > best_merit:
                best, best_merit, best_drop = row, merit, drop
    return best, best_drop


@bare_kernel
def _grow(
    matrix: Matrix, state: Ints, work: Factorization, seed: int, most_free: int, members: Ints
) -> tuple[int, int]:
    """Add nodes until the seed's pivot, or the newest one's, is negative.

    Return the number of `members`, or 0 on failure, and the work done.
    """
    indptr, pivots, lift = matrix.csr[0], work.pivots, matrix.level / matrix.final_size
    pivots[_FAR] = lift - matrix.level
    pivots[_SEED] = matrix.strengths[seed] + lift - matrix.level
    work.couplings[_FAR] = lift
    work.links[_FAR] = work.links[_SEED] = 0.0
    work.node_of[_SEED], work.row_of[seed], members[0] = seed, _SEED, seed
    rows, count, newest, cost = _SEED + 1, 1, _SEED, 0
    room = most_free - 1 if state[seed] == FREE else most_free
    while count and pivots[newest] > 0:
        node = work.node_of[newest]
        rows = _add_neighbours(matrix, state, work, node, count, rows)
        cost += 4 * int(indptr[node + 1] - indptr[node]) + rows * (12 + count // 3)
        if count > 1:
            _eliminate(work, newest, count - 2, rows, lift)
        if pivots[_SEED] < 0:
            break
        newest, drop = _best_row(state, work, rows, room <= 0)
        is_free = newest != _FAR and state[work.node_of[newest]] == FREE
        is_hopeless = is_free and most_free < LARGEST and 3 * drop * room < pivots[_SEED]
        if newest == _FAR or count == LARGEST or is_hopeless:
            count = 0
        else:
            members[count] = work.node_of[newest]
            count += 1
            if is_free:
                room -= 1
    for row in range(_SEED, rows):
        work.row_of[work.node_of[row]] = -1
    return count, cost


@inlined
def _negated_inverse(matrix: Matrix, row_of: Ints, members: Ints) -> Floats:
    """−A⁻¹ on the members."""
    indptr, indices, weights = matrix.csr
    count = len(members)
    table = np.full((count, count), matrix.level / matrix.final_size)
    for i in range(count):
        row_of[members[i]] = i
    for i in range(count):
        table[i, i] += matrix.strengths[members[i]] - matrix.level
        for link in range(indptr[members[i]], indptr[members[i] + 1]):
            if row_of[indices[link]] >= 0:
                table[i, row_of[indices[link]]] -= weights[link]
    for i in range(count):
        row_of[members[i]] = -1
        _sweep(table, i)
    return table


@kernel
def _shrink(matrix: Matrix, state: Ints, row_of: Ints, members: Ints) -> tuple[Mask, Floats]:
    """Drop free nodes while A stays indefinite. Return which stay, and a vector that shows it.

    The set has only just become indefinite, so A has one negative eigenvalue. It keeps that
    one without node v iff A⁻¹[v, v] > 0.
    """
    count, table = len(members), _negated_inverse(matrix, row_of, members)
    inside = np.ones(count, np.bool_)
    for left in range(count, 0, -1):
        lowest, least, choice = -1, np.inf, -1
        for i in range(count):
            if inside[i] and (lowest < 0 or table[i, i] > table[lowest, lowest]):
                lowest = i
        for i in range(count):
            if inside[i] and table[i, i] < 0 and state[members[i]] == FREE:
                loss = table[i, lowest] ** 2 / -table[i, i]
                if loss < least:
                    least, choice = loss, i
        if choice < 0 or left == 1:
            break
        _sweep(table, choice)
        inside[choice] = False
    return inside, table[lowest]


@bare_kernel
def _sweep(table: Floats, pivot: int) -> None:
    scale = 1 / table[pivot, pivot]
    for i in range(len(table)):
        if i != pivot:
            share = table[i, pivot] * scale
            for j in range(len(table)):
                table[i, j] -= share * table[pivot, j]
            table[i, pivot] = share
    for j in range(len(table)):
        table[pivot, j] *= scale
    table[pivot, pivot] = -scale


@kernel
def _witness_from(
    matrix: Matrix,
    state: Ints,
    work: Factorization,
    seed: int,
    most_free: int,
    members: Ints,
    involved: Floats,
) -> tuple[int, int]:
    """Write its free nodes to `members`, and the sizes of their entries to `involved`.

    Return their number, or −1 if none was found, and the work done.
    """
    count, cost = _grow(matrix, state, work, seed, most_free, members)
    if count == 0:
        return -1, cost
    inside, entries = _shrink(matrix, state, work.row_of, members[:count])
    for i in range(count):
        work.vector[members[i]] = entries[i] if inside[i] else 0.0
    found = is_witness(matrix.csr, members[:count], work.vector, matrix.level, matrix.final_size)
    free = 0
    for i in range(count):
        work.vector[members[i]] = 0.0
        if inside[i] and state[members[i]] == FREE:
            members[free], involved[free] = members[i], abs(entries[i])
            free += 1
    return free if found else -1, cost + 2000 + count**3


@kernel
def states_and_seeds(free: Mask, witness: Ints, changed: Mask, rising: Ints) -> tuple[Ints, Ints]:
    """The seeds are the changed nodes and the few weakest, in the `rising` order of strength."""
    state, seeds, count = np.empty(len(free), np.uint8), np.empty(len(free), np.int64), 0
    for rank in range(len(rising)):
        node = rising[rank]
        if not free[node]:
            state[node] = KEPT
        else:
            state[node] = TAKEN if witness[node] >= 0 else FREE
        if changed[node] or rank < _WEAKEST:
            seeds[count] = node
            count += 1
    return state, seeds[:count]


@kernel
def pack(
    matrix: Matrix, work: Factorization, seeds: Ints, packing: Packing, limits: Limits
) -> tuple[bool, int]:
    """Add witnesses to the packing, the smallest first.

    Return whether the budget cannot meet them, as the last number is used or one has no free node;
    and the work done.
    """
    state, most_free = packing.state, limits.most_free
    sizes = np.zeros(len(seeds), np.int64)  # as last seen; a seed's witness only grows
    members, involved = np.empty(LARGEST, np.int64), np.empty(LARGEST)
    number, cost, limit = limits.first_number, 0, 0
    while limit < most_free:
        limit = min(limit + 1 + limit // 2, most_free)
        for k in range(len(seeds)):
            is_affordable = cost < limits.most_work or sizes[k] > 0
            if sizes[k] > limit or state[seeds[k]] == TAKEN or not is_affordable:
                continue
            free, spent = _witness_from(matrix, state, work, seeds[k], most_free, members, involved)
            cost += spent
            sizes[k] = free if free >= 0 else most_free + 1
            if sizes[k] > limit:
                continue
            for i in range(free):
                state[members[i]] = TAKEN
                packing.witness[members[i]] = number
                packing.involved[members[i]] = involved[i]
            if free == 0 or number == limits.last_number:
                return True, cost
            number += 1
    return False, cost
