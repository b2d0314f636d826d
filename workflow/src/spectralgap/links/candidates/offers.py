"""From a caller's arguments to the candidates, with their weights and costs."""

import json
import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Any

import numpy as np

from spectralgap.errors import InputError, whole_number
from spectralgap.graph import IDLE_BUSES, WEIGHTS_FROM
from spectralgap.graph.conversion import weight_fault
from spectralgap.graph.network import Network
from spectralgap.graph.node_data import as_number, attribute_named
from spectralgap.graph.sparse import Graph
from spectralgap.links.candidates.named import named_among_its_own, odometry, placed
from spectralgap.links.candidates.offered import Candidates
from spectralgap.links.candidates.places import Places
from spectralgap.links.candidates.rows import CANDIDATE, OWN_WEIGHT, LinkRows, listed_weights
from spectralgap.links.candidates.terms import LinkTerms
from spectralgap.links.circuits import Circuits
from spectralgap.links.link_sets import LinkSet
from spectralgap.support.arrays import Floats, Ints
from spectralgap.support.plain_text import counted, first_few

DISTANCE = "distance"
# The name of costs that follow from coordinates. A column may be called distance, in any unit.
_FROM_PLACES = "the distance between the ends"
# Candidates whose usual weight is so many times the network's, or so small, may have another unit.
_UNLIKE_WEIGHTS = 30


@dataclass(frozen=True)
class LinkOptions:
    """The arguments of `add_links` and `keep_links` that make the candidates."""

    link_weight: float | str | None = None
    cost: str | None = None
    budget: float | None = None
    parallel: bool = False
    hops: int | None = None
    max_distance: float | None = None
    same: str | None = None

    def __post_init__(self) -> None:
        if self.hops is not None:
            whole_number("hops", self.hops, least=2)
        for name, value in ("budget", self.budget), ("max_distance", self.max_distance):
            is_number = isinstance(value, Real) and not isinstance(value, bool)
            if value is not None and not (is_number and 0 <= value < math.inf):
                raise InputError(f"{name} must be a finite number of at least 0, not {value!r}")
        for name, text in ("cost", self.cost), ("same", self.same):
            if not isinstance(text, str | None):
                raise InputError(f"{name} must be the name of a column or attribute, not {text!r}")
        if self.link_weight not in (None, DISTANCE) and (fault := weight_fault(self.link_weight)):
            raise InputError(f"a new link's weight: {fault}")

    @property
    def needs_costs(self) -> bool:
        return self.cost is not None or self.budget is not None


@dataclass(frozen=True, eq=False)
class Offer:
    """What can be chosen."""

    network: Network
    """With any bus that has no branch yet, and that a candidate names."""
    candidates: Candidates
    cost_name: str | None = None
    """What the costs are, if the candidates have any."""
    records: Sequence[Mapping[Any, Any]] = ()
    """The other columns of a table of candidates, by their ids."""
    notes: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    """Notes on the listed links that cannot be chosen."""
    places: Places | None = None
    """Those that give the links' lengths, if the choice uses any, or if they have a known unit."""
    columns_read: str = ""
    """Which columns of a table were used, if that is all of them. Otherwise a note says so."""

    @property
    def cost_label(self) -> str:
        """For an axis or a summary."""
        if self.cost_name != _FROM_PLACES:
            return str(self.cost_name)
        assert self.places is not None
        return f"length in {self.places.unit}"


def to_add(network: Network, links: Any, options: LinkOptions) -> Offer:
    """`links` lists the candidates. If it is None, they are all pairs that the options allow."""
    if links is not None and options.hops is not None:
        raise InputError("give candidates or hops, not both")
    if links is not None:
        rows = LinkRows.of(links, CANDIDATE)
        network, notes = _with_idle_buses(network, rows)
        offer = _listed(network, rows, options)
        offer = replace(
            offer, notes=notes + offer.notes, left_out=[*rows.left_out, *offer.left_out]
        )
        return _with_places(offer)
    if options.needs_costs and options.cost != DISTANCE:
        raise InputError(f"costs come from a column of the candidates, or the cost is {DISTANCE!r}")
    terms = _terms(network, options, costs_its_length=options.needs_costs)
    if options.budget is not None:
        terms = replace(terms, max_distance=min(terms.max_distance, options.budget * (1 + 1e-9)))
    notes = _unusable_nodes(network, terms)
    cost_name = _FROM_PLACES if options.needs_costs else None
    candidates = Candidates.on_terms(network.graph, terms)
    heaviest_own = candidates.fixed_links.weights.max(initial=0)
    if options.link_weight == DISTANCE and candidates.heaviest > 2 * heaviest_own:
        notes.append(
            f"by distance, the shortest new link weighs {candidates.heaviest / heaviest_own:.3g} "
            "times the network's heaviest; a list of candidates can leave such links out"
        )
    return _with_places(Offer(network, candidates, cost_name, notes=notes))


def _with_places(offer: Offer) -> Offer:
    places = offer.candidates.terms.places or Places.of(offer.network)
    uses_lengths = offer.candidates.terms.places is not None or offer.cost_name == _FROM_PLACES
    if places is None or not (uses_lengths or places.in_degrees or places.are_named):
        return offer
    return replace(offer, places=places, notes=places.doubts(offer.network) + offer.notes)


def named_additions(network: Network, links: Any, options: LinkOptions) -> LinkSet:
    """Links to add as they are named. None is left out: what cannot be added is an error."""
    offer = _listed(network, LinkRows.of(links, "link to add"), options)
    for note in offer.left_out[:1]:
        raise InputError(note.replace("left out", "cannot take", 1))
    assert offer.candidates.listed is not None
    return offer.candidates.listed


def to_keep(network: Network, fixed: Any, options: LinkOptions) -> Offer:
    """The network's links less the `fixed`, which in a pose graph are by default its odometry."""
    own, stays = LinkSet.of_graph(network.graph), odometry(network) if fixed is None else None
    if stays is None:
        stays = named_among_its_own(network, () if fixed is None else fixed, "fixed link")
    fixed_graph, free = own.at(stays).graph(network.graph.size), own.at(~stays)
    if not options.needs_costs:
        return Offer(network, Candidates(fixed_graph, free))
    data = {frozenset(ends): record for *ends, record in network.links or ()}
    pairs = network.named_links(free.ends)
    rows = LinkRows(pairs, [data.get(frozenset(pair), {}) for pair in pairs], "link")
    costs, cost_name = _costs(network, rows, free, options)
    notes, circuits = [], Circuits.of(network, free).counts
    if cost_name != _FROM_PLACES and (several := int((circuits > 1).sum())):
        costs = costs * circuits
        notes.append(
            f"for {counted(several, 'link')} with several circuits, each costs as the first"
        )
    offer = Offer(
        network, Candidates(fixed_graph, replace(free, costs=costs)), cost_name, notes=notes
    )
    return _with_places(offer) if cost_name == _FROM_PLACES else offer


def _listed(network: Network, rows: LinkRows, options: LinkOptions) -> Offer:
    notes = []
    options = replace(options, parallel=options.parallel or rows.are_circuits)
    terms, links = _terms(network, options), placed(network, rows)
    costs, cost_name = _costs(network, rows, links, options)
    if terms.places is not None:
        _lengths(network, rows, links)  # each end needs a place

    weights = listed_weights(rows, network, cost_name)
    unweighted = np.isnan(weights.values)
    values = np.where(unweighted, terms.weights(links.ends), weights.values)
    if weights.source not in ("", repr(network.weight)):
        notes.append(f"a {rows.role} weighs {weights.source}")
    if network.weight is not None and options.link_weight is None and unweighted.any():
        some = counted(int(unweighted.sum()), rows.role.split()[0])
        notes.append(f"gave {some} without a weight the network's median, {terms.weight:.6g}")
    notes += _on_unlike_weights(network, weights.values[~unweighted], rows.role)
    links = replace(links, weights=values, costs=costs)
    usable, left_out = _usable(network, links, terms, rows, options)
    used = [*weights.titles, cost_name] if options.needs_costs else weights.titles
    columns_read, are_all_used = rows.use_of_columns(used)
    if rows.role == CANDIDATE and not are_all_used:
        notes.append(columns_read)
    records = [{k: v for k, v in record.items() if k != OWN_WEIGHT} for record in rows.records]
    offer = Offer(
        network, Candidates(network.graph, usable, terms), cost_name, records, notes, left_out
    )
    return replace(offer, columns_read=columns_read) if are_all_used else offer


def _on_unlike_weights(network: Network, weights: Floats, role: str) -> list[str]:
    """A reactance in ohms beside a grid in per-unit values would pass in silence."""
    own = network.graph.weights
    if not (len(weights) and len(own)):
        return []
    usual, networks_usual = np.median(weights), np.median(own)
    is_unlike = max(usual / networks_usual, networks_usual / usual) > _UNLIKE_WEIGHTS
    if not is_unlike or own.min() <= usual <= own.max():
        return []
    return [
        f"a {role} weighs {usual:.3g} in the median, and a link of the network "
        f"{networks_usual:.3g}; check that both have one unit"
    ]


def _usable(
    network: Network, links: LinkSet, terms: LinkTerms, rows: LinkRows, options: LinkOptions
) -> tuple[LinkSet, list[str]]:
    """The links that can be chosen, and notes on the others."""
    links = links.at(np.lexsort((links.costs, -links.weights, links.pairs)))
    reasons = {"from a node to itself": links.ends[:, 0] == links.ends[:, 1]}
    if terms.kinds is not None:
        reasons[f"whose ends differ in {options.same}"] = ~LinkTerms(kinds=terms.kinds).admit(
            links.ends
        )
    if options.max_distance is not None:
        assert terms.places is not None
        reasons[f"longer than {terms.max_distance:g}, in {terms.places.unit}"] = (
            terms.lengths(links.ends) > terms.max_distance
        )
    if not terms.parallel:
        exists = np.isin(links.pairs, LinkSet.of_graph(network.graph).pairs)
        advice = "" if rows.left_out else " (--parallel allows further circuits)"
        reasons[f"that the network has already{advice}"] = exists
        is_repeated = np.isin(links.pairs, links.pairs[np.diff(links.pairs, prepend=-1) == 0])
        too_dear = is_repeated & (
            links.costs > (math.inf if options.budget is None else options.budget)
        )
        reasons["listed twice, at more than the whole budget"] = too_dear
        again = np.zeros(links.size, np.bool_)
        again[~too_dear] = np.diff(links.pairs[~too_dear], prepend=-1) == 0
        if options.needs_costs:
            _refuse_alternatives(network, links.at(~np.any(list(reasons.values()), axis=0)))
        reasons["listed again, with no more weight (--parallel keeps each as a circuit)"] = again
    usable, notes = np.ones(links.size, np.bool_), []
    for why, marked in reasons.items():
        if found := network.named_links(links.ends[marked & usable]):
            (source, target), some = found[0], counted(len(found), rows.role.split()[0])
            notes.append(f"left out {some} {why}, such as {source}–{target}")
        usable &= ~marked
    return links.at(usable), notes


def _refuse_alternatives(network: Network, links: LinkSet) -> None:
    """Of two rows for one pair, the heavier comes first. It serves for both if it is no dearer."""
    _, first, pair_of = np.unique(links.pairs, return_index=True, return_inverse=True)
    for source, target in network.named_links(
        links.ends[links.costs < links.costs[first[pair_of]]]
    ):
        raise InputError(
            f"{source}–{target} is listed twice, once heavier and once cheaper, and the search "
            "cannot choose between rows. Keep one, or give --parallel if both may be built"
        )


def _costs(
    network: Network, rows: LinkRows, links: LinkSet, options: LinkOptions
) -> tuple[Floats, str | None]:
    """Each link's cost, and its name. Costs that nobody asked for count only if valid."""
    if options.cost == DISTANCE and rows.titled(DISTANCE) is None:
        return _lengths(network, rows, links), _FROM_PLACES
    if options.needs_costs and not rows.pairs:
        return links.costs, options.cost or "cost"
    if options.needs_costs:
        wanted = options.cost or "cost"
        if rows.titled(wanted) is None and wanted == network.graph_data.get(WEIGHTS_FROM):
            raise InputError(f"the links have {wanted!r} only as their weight; read its attributes")
        title = rows.cost_title(wanted)
        return rows.costs(title), title
    if (title := rows.cost_title(None)) is not None:
        with suppress(InputError):
            return rows.costs(title), title
    return links.costs, None


def _lengths(network: Network, rows: LinkRows, links: LinkSet) -> Floats:
    lengths = Places.for_lengths(network).distances(links.ends)
    for row in np.flatnonzero(np.isnan(lengths))[:1].tolist():
        raise rows.fault(row, "one of its ends has no coordinates, so its length is missing")
    return lengths


def _terms(network: Network, options: LinkOptions, costs_its_length: bool = False) -> LinkTerms:
    by_length = options.link_weight == DISTANCE
    needs_places = by_length or costs_its_length or options.max_distance is not None
    terms = LinkTerms(
        costs_its_length=costs_its_length,
        max_distance=math.inf if options.max_distance is None else options.max_distance,
        hops=options.hops,
        kinds=None if options.same is None else _kinds(network, options.same),
        parallel=options.parallel,
        places=Places.for_lengths(network) if needs_places else None,
    )
    own = LinkSet.of_graph(network.graph)
    if by_length:
        lengths = terms.lengths(own.ends)
        if not (measured := lengths > 0).any():
            raise InputError("a weight by distance needs links whose ends have different places")
        at_length_one = float(np.median(own.weights[measured] * lengths[measured]))
        return replace(terms, weight=at_length_one, shortest=float(lengths[measured].min()))
    if options.link_weight is not None:
        return replace(terms, weight=float(options.link_weight))
    return replace(terms, weight=float(np.median(own.weights)) if own.size else 1.0)


def _kinds(network: Network, attribute: str) -> Ints:
    """A number for each value of the attribute, and −1 for a node without it."""
    name = attribute_named(network, attribute)
    numbers: dict[object, int] = {}
    kinds = np.full(network.graph.size, -1)
    for node, data in enumerate(network.node_data):
        if (value := data.get(name)) is not None and str(value) not in ("", "nan"):
            number = as_number(value)
            kinds[node] = numbers.setdefault(
                str(value) if math.isnan(number) else number, len(numbers)
            )
    return kinds


def _unusable_nodes(network: Network, terms: LinkTerms) -> list[str]:
    lacking = {}
    if terms.places is not None:
        lacking["coordinates"] = ~terms.places.known
    if terms.kinds is not None:
        lacking["that attribute"] = terms.kinds < 0
    return [
        f"no new link ends at {counted(len(nodes), 'node')} without {what}: {first_few(nodes)}"
        for what, marked in lacking.items()
        if (nodes := network.named(marked))
    ]


def _with_idle_buses(network: Network, rows: LinkRows) -> tuple[Network, list[str]]:
    """A grid or a table of nodes may declare one that has no link yet. A new link may name it."""
    idle = json.loads(network.graph_data.get(IDLE_BUSES, "{}"))
    named = dict.fromkeys(node for pair in rows.pairs for node in pair if isinstance(node, str))
    if not (joining := [node for node in named if node in idle and not network.has(node)]):
        return network, []
    wider = replace(
        network,
        graph=Graph.from_edges(network.graph.size + len(joining), *network.graph.edges()),
        names=[*network.names, *joining],
        node_data=[*network.node_data, *(idle[bus] for bus in joining)],
    )
    return wider, [f"took in {first_few(joining)}, without a link so far, to be joined"]
