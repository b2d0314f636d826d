"""Links as a caller or a file lists them, and what their columns say of weight and cost."""

from __future__ import annotations

import math
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from spectralgap.errors import InputError, unknown
from spectralgap.graph import INVERTED, SUSCEPTANCE, WEIGHTS_FROM
from spectralgap.graph.conversion import weight_fault
from spectralgap.graph.link_tables import frame_links
from spectralgap.graph.network import Network
from spectralgap.graph.node_data import as_number
from spectralgap.support.arrays import Floats

CANDIDATE = "candidate"
OWN_WEIGHT = ""
"""The title of a value that is a weight as it stands, as the third of a triple is."""
UNTITLED = "column 3"
"""The title of the values of a file that has no titles."""

_COST = re.compile(r"(construction|investment|capital)?costs?")
_REACTANCE = re.compile(r"(br)?x(pu)?|reactance(pu)?")
_OHMS = re.compile(r"(?i)ohm|ω|%")
_TAP = re.compile(r"tap|ratio|tapratio|trratio")
_WEIGHT = re.compile(r"weights?|value|strength|w|column3")
_NO_COUPLING = re.compile(r".*(cost|price|capex|length|dist|time|delay|latency|km|mile|year).*|r|x")


@dataclass(frozen=True, eq=False)
class LinkRows:
    pairs: Sequence[tuple[Hashable, Hashable]]
    records: Sequence[Mapping[Any, Any]]
    """Each link's other columns."""
    role: str
    """What one is called in an error."""
    are_circuits: bool = False
    """Whether their format says that they may double a link."""
    left_out: Sequence[str] = ()
    """Notes on what their file has beside them, which a user may have meant."""

    @classmethod
    def of(cls, links: Any, role: str) -> LinkRows:
        """From pairs, triples, a table or a graph."""
        if isinstance(links, LinkRows):
            return links
        if hasattr(links, "adj"):
            links = links.edges(data=True)
        elif hasattr(links, "iloc") and hasattr(links, "columns"):
            links = frame_links(links) or links.itertuples(index=False)
        if not isinstance(links, Iterable) or isinstance(links, str):
            raise InputError(f"give each {role} as a pair of nodes in a list, not as {links!r}")
        pairs, records = [], []
        for link in links:
            row = [] if isinstance(link, str) or not isinstance(link, Iterable) else list(link)
            if len(row) not in (2, 3):
                raise InputError(f"a {role} is a pair of nodes, and perhaps a weight, not {link!r}")
            source, target, *rest = row
            third = rest[0] if rest else {}
            pairs.append((source, target))
            records.append(third if isinstance(third, Mapping) else {OWN_WEIGHT: third})
        return cls(pairs, records, role)

    @property
    def titles(self) -> list[Any]:
        return list(dict.fromkeys(title for record in self.records for title in record))

    def titled(self, pattern: re.Pattern[str] | str) -> Any:
        """The first title that is spelt so, but for case and punctuation; or None."""
        if isinstance(pattern, str):
            if pattern in self.titles:
                return pattern
            pattern = re.compile(re.escape(_key(pattern)))
        return next(
            (t for t in self.titles if t != OWN_WEIGHT and pattern.fullmatch(_key(t))), None
        )

    def use_of_columns(self, used: Sequence[Any]) -> tuple[str, bool]:
        """Which columns are used, in words; and whether that is all of them."""
        titles = [title for title in self.titles if title != OWN_WEIGHT]
        taken = ", ".join(str(title) for title in titles if title in used)
        unused = ", ".join(str(title) for title in titles if title not in used)
        clauses = []
        if taken:
            clauses.append(f"used {taken}")
        if unused:
            clauses.append(f"ignored {unused}; each row is one more link, built once at most")
        words = f"of the {self.role}s' columns, {', and '.join(clauses)}" if titles else ""
        return words, not unused

    def fault(self, row: int, cause: str) -> InputError:
        source, target = self.pairs[row]
        return InputError(f"the {self.role} {source!r}–{target!r}: {cause}")

    def numbers(self, title: Any) -> Floats:
        """NaN where a cell is empty."""
        values = np.full(len(self.records), math.nan)
        for row, record in enumerate(self.records):
            if not _is_empty(cell := record.get(title)):
                values[row] = math.nan if isinstance(cell, bool) else as_number(cell)
                if math.isnan(values[row]):
                    raise self.fault(row, f"its {title or 'weight'} {cell!r} is not a number")
        return values

    def costs(self, title: Any) -> Floats:
        costs = self.numbers(title)
        for row in np.flatnonzero(~((costs >= 0) & (costs < math.inf)))[:1].tolist():
            found = "missing" if math.isnan(costs[row]) else f"{costs[row]:g}"
            raise self.fault(
                row, f"its {title} is {found}, but a cost must be 0 or more, and finite"
            )
        return costs

    def cost_title(self, wanted: str | None) -> Any:
        """The column that is wanted, which must exist; or else one called cost, or None."""
        if wanted is None or (_key(wanted) == "cost" and self.titled(wanted) is None):
            title = self.titled(_COST)
        else:
            title = self.titled(wanted)
        if title is None and wanted is not None:
            raise unknown("column of costs", wanted, [*filter(None, self.titles), "distance"])
        return title


@dataclass(frozen=True, eq=False)
class ListedWeights:
    values: Floats
    """NaN for a link that gives none."""
    source: str
    """In words, where they come from. Empty if that goes without saying."""
    titles: Sequence[Any] = ()
    """The columns that they come from."""


def listed_weights(rows: LinkRows, network: Network, cost_title: Any = None) -> ListedWeights:
    """Each link's weight, worked out as the network's own were."""
    found = ListedWeights(own := rows.numbers(OWN_WEIGHT), "")
    if network.weight is not None and np.isnan(own).any():
        found = _from_a_column(rows, network, cost_title)
        found = replace(found, values=np.where(np.isnan(own), found.values, own))
    for row, value in enumerate(found.values.tolist()):
        if not math.isnan(value) and (fault := weight_fault(value)):
            raise rows.fault(row, fault)
    return found


def _from_a_column(rows: LinkRows, network: Network, cost_title: Any) -> ListedWeights:
    networks_own = network.graph_data.get(WEIGHTS_FROM, network.weight)
    reactance = rows.titled(_REACTANCE)
    with np.errstate(divide="ignore"):
        if networks_own == SUSCEPTANCE and reactance is not None:
            if _OHMS.search(str(reactance)):
                raise InputError(f"the column {reactance!r} must be per unit, as the grid's x is")
            values, source = 1 / rows.numbers(reactance), f"1/{reactance}"
            titles = [reactance, rows.titled(_TAP)]
            if (tap := rows.titled(_TAP)) is not None:
                taps = np.nan_to_num(rows.numbers(tap))
                values, source = values / np.where(taps == 0, 1, taps), f"1/({reactance}·{tap})"
        elif (title := _weight_title(rows, networks_own, cost_title)) is not None:
            values, source, titles = rows.numbers(title), f"{title!r}", [title]
        else:
            return ListedWeights(np.full(len(rows.pairs), math.nan), "")
        if network.graph_data.get(INVERTED):
            return ListedWeights(1 / values, f"1 over {source}, as a length", titles)
    return ListedWeights(values, source, titles)


def _weight_title(rows: LinkRows, networks_own: Any, cost_title: Any) -> Any:
    """The network's own column, one called weight, or a file's only amount. It is never a cost."""
    own = rows.titled(networks_own) if isinstance(networks_own, str) else networks_own
    if own in rows.titles and not _COST.fullmatch(_key(own)):
        return own
    if (called := rows.titled(_WEIGHT)) is not None and called != cost_title:
        return called
    others = [title for title in rows.titles if title not in (OWN_WEIGHT, cost_title)]
    if len(others) == 1 and not (
        _NO_COUPLING.fullmatch(_key(others[0])) or rows.titled(_REACTANCE)
    ):
        cells = (record.get(others[0]) for record in rows.records)
        if networks_own != SUSCEPTANCE and all(type(cell) in (int, float) for cell in cells):
            return others[0]
    return None


def is_coupling(title: Any, networks_own: str | None) -> bool:
    """Whether a weight may come from the column of this title."""
    key = _key(title)
    return bool(
        title == OWN_WEIGHT
        or key == _key(networks_own)
        or _WEIGHT.fullmatch(key)
        or _REACTANCE.fullmatch(key)
    )


def _key(title: object) -> str:
    return re.sub(r"[\W_]", "", re.sub(r"[(\[].*", "", str(title)).casefold())


def _is_empty(cell: Any) -> bool:
    return cell is None or str(cell) in ("", "nan", "<NA>", "NA", "NaN")
