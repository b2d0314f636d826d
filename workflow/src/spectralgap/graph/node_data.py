"""What the attributes of a network's nodes say: columns, totals, and conditions."""

import math
import operator
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from spectralgap.errors import InputError, unknown
from spectralgap.graph.network import Network
from spectralgap.support.arrays import Floats, Mask
from spectralgap.support.plain_data import Columns

_NAME_TITLE = re.compile(
    r"((node|bus|region|roi|station|parcel)(id|name|label|number)?|names?|labels?|structure|area)"
)
_CONDITION = re.compile(r"(?s)(.*?)\s*(<=|>=|!=|==|=|<|>)\s*(.*)")
_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_WORDS = {"true": 1.0, "yes": 1.0, "false": 0.0, "no": 0.0}


def attribute_names(network: Network) -> list[Any]:
    return list(dict.fromkeys(name for data in network.node_data for name in data))


def is_name_title(title: object) -> bool:
    return _NAME_TITLE.fullmatch(re.sub(r"[\W_]", "", str(title).casefold())) is not None


def naming_attribute(network: Network) -> Any:
    """The attribute that names nodes which go by numbers, or None.

    Most of its values differ, unlike those of an attribute that says in which region a node lies.
    """
    if not all(str(node).isdecimal() for node in network.names):
        return None
    titles = [title for title in attribute_names(network) if is_name_title(title)]
    for title in sorted(titles, key=lambda title: "name" not in str(title).casefold()):
        values = [data.get(title) for data in network.node_data]
        words = [v for v in values if isinstance(v, str) and v and math.isnan(as_number(v))]
        if 2 * len(set(words)) > len(words):
            return title
    return None


def labels(network: Network, nodes: Iterable[Hashable]) -> list[str]:
    """The nodes as a reader should see them, such as "Acton Town (1)"."""
    nodes, title = list(nodes), naming_attribute(network)
    if title is None:
        return list(map(str, nodes))
    names = (network.node_data[place].get(title) for place in network.places(nodes, "node"))
    pairs = zip(nodes, names, strict=True)
    return [
        f"{name} ({node})" if isinstance(name, str) and name else str(node) for node, name in pairs
    ]


def link_labels(network: Network, links: Iterable[tuple[Hashable, Hashable]]) -> list[str]:
    ends = labels(network, (end for link in links for end in link))
    return [f"{source} – {target}" for source, target in zip(ends[0::2], ends[1::2], strict=True)]


def attribute_named(network: Network, wanted: str) -> Any:
    """The attribute that is spelt so, in any letter case."""
    if not (known := attribute_names(network)):
        raise InputError(f"unknown node attribute {wanted!r}: the nodes have none; see --nodes")
    for name in [wanted] if wanted in known else known:
        if str(name).casefold() == wanted.casefold():
            return name
    raise unknown("node attribute", wanted, known, most_listed=len(known))


def attribute_columns(network: Network, nodes: Iterable[Hashable | None]) -> Columns:
    """Each attribute of these nodes, where None is no node."""
    if not (known := attribute_names(network)):
        return {}
    rows = [{} if n is None else network.node_data[network.places([n], "node")[0]] for n in nodes]
    return {str(name): [_plain(row.get(name)) for row in rows] for name in known}


def with_node_data(network: Network, columns: Mapping[str, Any]) -> dict[str, Any]:
    """A table's columns, and after them the attributes of each row's node, or source and target."""
    result = dict(columns)
    for role in filter(columns.__contains__, ("node", "source", "target")):
        for name, cells in attribute_columns(network, columns[role]).items():
            result[name if role == "node" and name not in columns else f"{role}_{name}"] = cells
    return result


def _plain(value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic) else value
    return value if isinstance(value, bool | int | float | str | None) else str(value)


def as_number(value: Any) -> float:
    """NaN if it is none. Truth values are 1 and 0."""
    with suppress(TypeError, ValueError, OverflowError):
        return float(_WORDS.get(value.casefold(), value) if isinstance(value, str) else value)
    return math.nan


def numbers(network: Network, name: Any) -> Floats:
    return np.array([as_number(data.get(name)) for data in network.node_data])


def totals(network: Network, nodes: Sequence[Hashable]) -> dict[str, float]:
    """The load and the generation of these nodes, as far as the network has them."""
    known, places = attribute_names(network), network.places(nodes, "node")
    columns = {name: numbers(network, name) for name in ("load", "generation") if name in known}
    return {
        name: round(float(np.nansum(values[places])), 9)
        for name, values in columns.items()
        if not np.isnan(values).all()
    }


def meeting(network: Network, condition: str) -> Mask:
    """The nodes that meet a condition: `generator`, `load>50` or `type=hub`. It is never run.

    A node without the attribute meets none.
    """
    if not isinstance(condition, str):
        raise InputError(f"a condition is text, such as 'load>50', not {condition!r}")
    parts = None if condition in attribute_names(network) else _CONDITION.fullmatch(condition)
    wanted, relation, text = parts.groups() if parts else (condition, "", "")
    name, text = attribute_named(network, wanted.strip()), text.strip()
    values, levels = [data.get(name) for data in network.node_data], numbers(network, name)
    present = np.array([value is not None and str(value) not in ("", "nan") for value in values])
    if not relation:
        return present & (levels != 0)
    if not text or text[0] in "<>=!":
        raise InputError(f"cannot read the condition {condition!r}; write it like load>50")
    level = as_number(text := re.sub(r"""(?s)\A(["'])(.*)\1\Z""", r"\2", text))
    if math.isnan(level) and (relation in _ORDERS or not np.isnan(levels[present]).any()):
        raise InputError(
            f"the condition {condition!r} needs a number, not {text!r}; for two conditions, give "
            "each by itself"
        )
    if relation not in _ORDERS:
        equal = np.array([str(value) == text for value in values]) | (levels == level)
        return present & (equal != (relation == "!="))
    if (worded := present & np.isnan(levels)).any():
        words = [values[place] for place in np.flatnonzero(worded)]
        # One bad cell keeps a whole column as text, with any decimal commas.
        value = next((v for v in words if not re.fullmatch(r"[-+\d.,]+", str(v))), words[0])
        raise InputError(f"the condition {condition!r} needs numbers, but a node has {value!r}")
    return _ORDERS[relation](levels, level)
