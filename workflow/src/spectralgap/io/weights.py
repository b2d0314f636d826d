"""From the values that a file lists to the links that count, and their weights."""

import math
import re
from contextlib import suppress
from fractions import Fraction

import numpy as np

from spectralgap.errors import InputError
from spectralgap.graph.conversion import WEIGHT_RANGE, merge_links, simple_graph, weight_fault
from spectralgap.graph.laplacians import LAPLACIAN_NOTE, is_laplacian
from spectralgap.graph.sparse import Graph
from spectralgap.io.listing import Listing, fault
from spectralgap.io.options import ReadOptions
from spectralgap.io.text import with_decimal_points
from spectralgap.support.arrays import Floats, Ints, Mask
from spectralgap.support.plain_text import counted

_LENGTH = re.compile(
    r"(?i).*(length|dist(?!ri)|duration|delay|latency|cost|time).*|len|(.*[\W_])?(km|miles?|minutes)"
)
_NEGLIGIBLE = 1e-12  # of the largest weight
_NEGATIVE = "--negative drop leaves such links out, and --negative absolute takes their size"


def chosen_links(
    links: Listing, weighted: bool, options: ReadOptions, notes: list[str]
) -> tuple[Ints, Floats | None]:
    """The ends of those that the options keep, with their weights if `weighted`."""
    loop = links.ends[:, 0] == links.ends[:, 1]
    if not (weighted or options.selection):
        if links.weights is not None and loop.sum() >= len(links.names):
            with suppress(InputError):
                laplacian = is_laplacian(len(links.names), links.ends, _numbers(links, options, []))
                if laplacian:
                    notes.append(LAPLACIAN_NOTE)
        return links.ends, None
    values = _numbers(links, options, notes)
    if is_laplacian(len(links.names), links.ends, values):
        values = -values
        notes.append(LAPLACIAN_NOTE)
    values[loop] = 1.0  # it plays no part
    kept = np.ones(len(values), np.bool_)
    if links.weighing.is_susceptance or (options.selection and not options.lengths):
        kept = loop | (values != 0)
    if options.negative and (negative := (values < 0) & ~loop).any():
        did = "dropped" if options.negative == "drop" else "took the size of"
        notes.append(f"{did} {counted(int(negative.sum()), 'negative value')}")
        if weighted and links.weighing.is_susceptance and np.isfinite(values).all():
            notes.append(_signed_note(links, values, kept & ~loop))
        values, kept = np.abs(values), kept & ~(negative & (options.negative == "drop"))
    if options.threshold is not None or options.density is not None:
        _refuse_first(
            links, values, np.isnan(values) | (kept & options.lengths & (values < 0)), options
        )
        kept &= loop | _strongest(links, values, kept & ~loop, options, notes)
    if not weighted:
        return links.ends[kept], None
    in_range = (WEIGHT_RANGE[0] <= values) & (values <= WEIGHT_RANGE[1])
    _refuse_first(links, values, kept & ~in_range, options)
    if is_length(links) and not options.lengths:
        notes.append(
            f"{links.weighing.words} seems to hold lengths, so longer links now couple more "
            "strongly; with --lengths a link weighs 1/value"
        )
    ends, values = (links.ends, values) if kept.all() else (links.ends[kept], values[kept])
    return ends, 1 / values if options.lengths else values


def _signed_note(links: Listing, values: Floats, kept: Mask) -> str:
    from spectralgap.spectrum.signed import signed_gap

    graph = simple_graph(len(links.names), links.ends[kept], values[kept], directed=False)
    ends, weights = graph.edges()
    largest = graph.largest_component()
    inside, number = largest[ends[:, 0]], largest.cumsum() - 1
    gap = signed_gap(Graph.from_edges(int(largest.sum()), number[ends[inside]], weights[inside]))
    value = "is not positive" if gap is None else f"is {gap:.10g}"
    return f"that changes the grid: with its negative reactances as they are, its own λ₂ {value}"


def is_length(links: Listing) -> bool:
    return bool(_LENGTH.fullmatch(links.weighing.key))


def _numbers(links: Listing, options: ReadOptions, notes: list[str]) -> Floats:
    """NaN where a value is no number."""
    if links.weights is None:
        advice = (
            ""
            if "--" in links.weighing.why_none
            else "; leave out " + (options.selection or "--weighted")
        )
        raise InputError(links.weighing.why_none + advice)
    if isinstance(links.weights, np.ndarray):
        values = links.weights.astype(np.float64)
    else:
        listed = list(links.weights)
        if links.lines is not None:
            listed = with_decimal_points(listed, links.lines, options.decimal)
        if absent := listed.count(None):
            notes.append(f"gave the weight 1 to {counted(absent, 'link')} without one")
        values = np.array([_number(1 if value is None else value) for value in listed], np.float64)
    return values


def _number(value: object) -> float:
    try:
        return float(value)  # type: ignore[arg-type]
    except (TypeError, ValueError, OverflowError):
        return math.nan


def _strongest(
    links: Listing, values: Floats, live: Mask, options: ReadOptions, notes: list[str]
) -> Mask:
    """A pair of nodes is judged by its combined value, or by its shortest length."""
    size, sign = len(links.names), -1 if options.lengths else 1
    merged = merge_links(size, links.ends[live], values[live], links.directed is not False)
    assert merged.weights is not None
    assert merged.pair_of is not None
    merits = merged.weights
    if options.lengths:
        merits = np.full(len(merits), -np.inf)
        np.maximum.at(merits, merged.pair_of, -values[live])
    least = -math.inf if options.threshold is None else sign * options.threshold
    if options.density is not None:
        share = Fraction(float(options.density)).limit_denominator(10**9)
        wanted = math.floor(share * (size * (size - 1) // 2) + Fraction(1, 2))
        if wanted <= len(merits):
            least = max(least, np.sort(merits)[-wanted] if wanted else math.inf)
    count = int((merits >= least).sum())
    if count == 0:
        raise InputError(f"{options.selection} leaves no link")
    edge = f"{'up to' if options.lengths else 'from'} {sign * merits[merits >= least].min():.6g}"
    notes.append(f"kept {count:,} of {counted(len(merits), 'link')}, with values {edge}")
    strong = np.zeros(len(values), np.bool_)
    strong[live] = (-values[live] if options.lengths else merits[merged.pair_of]) >= least
    return strong


def _refuse_first(links: Listing, values: Floats, bad: Mask, options: ReadOptions) -> None:
    if not bad.any():
        return
    assert links.weights is not None
    index = int(bad.argmax())
    value = values[index]
    if links.weighing.explain is not None:
        cause = links.weighing.explain(index)
    elif not math.isnan(value):
        cause = str(weight_fault(value))
    elif isinstance(given := links.weights[index], str) and not given:
        cause = "the weight is missing"
    else:
        cause = str(weight_fault(given))
    if value < 0:
        cause += f"; {_NEGATIVE}"
    if value == 0 and not options.lengths and (positive := values[values > 0]).size:
        cause += f"; if 0 means no link, --threshold {float(positive.min())!r} leaves those out"
    if 0 < value < WEIGHT_RANGE[0] and (least := _NEGLIGIBLE * np.nanmax(values)) > WEIGHT_RANGE[0]:
        cause += f"; --threshold {least:.0e} leaves out the links that are too weak to solve"
    if links.lines is not None:
        raise fault(int(links.lines[index]), cause)
    source, target = (links.names[end] for end in links.ends[index])
    raise InputError(cause if links.weighing.explain else f"link {source!r}–{target!r}: {cause}")
