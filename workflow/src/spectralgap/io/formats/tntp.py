"""The road networks of the TNTP collection. A link weighs its capacity."""

import re
from collections import defaultdict

from spectralgap.errors import InputError
from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.listing import Listing, check_count, fault
from spectralgap.io.options import ReadOptions
from spectralgap.io.text import content_lines, whole
from spectralgap.support.plain_text import counted

_USUAL = "capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"
_SPELLINGS = {"speed_limit": "speed", "type": "link_type", "fftt": "free_flow_time"}
_FIXED = 5  # so many of the usual columns stand in their places, whatever their titles
_FIRST_TITLE = re.compile(r"(?i)(init|from|tail|start|a)([ _]?node)?")
_METADATA = re.compile(r"<([^>]*)>\s*(\d{1,18})?")


def read_tntp(text: str, read_options: ReadOptions) -> Listing:
    facts, comments, rows = {}, [], []
    for line, content in content_lines(text):
        if found := _METADATA.match(content):
            facts[found[1].upper()] = int(found[2] or 0)
        elif cells := content.partition("~")[0].replace(";", " ").split():
            if "NUMBER OF LINKS" not in facts:
                raise InputError("this TNTP file holds no links; they are in the one named *_net")
            if len(cells) < 2:
                raise fault(line, "a link needs two nodes; is the file cut off?")
            rows.append((line, [whole(line, cell, "a node") for cell in cells[:2]], cells[2:]))
        elif not rows:
            comments.append(content)
    if len(rows) < facts.get("NUMBER OF LINKS", 0):
        check_count(facts["NUMBER OF LINKS"], len(rows), "links")

    titles, first_through = _titles(comments), facts.get("FIRST THRU NODE", 0)
    nodes = DeclaredNodes(open_ended=True)
    nodes.directed = None
    for line, (source, target), cells in rows:
        if not (read_options.drop_zones and min(source, target) < first_through):
            nodes.add_link(line, str(source), str(target), dict(zip(titles, cells, strict=False)))
    wanted = read_options.weight_column and _plain(read_options.weight_column)
    if wanted not in titles and wanted in _USUAL[:_FIXED] and len(titles) >= _FIXED:
        wanted = titles[_USUAL.index(wanted)]
    links = nodes.links(wanted, weight_names=[t for t in titles if "cap" in t] or titles[:1])
    links.notes += _zone_notes(
        [ends for _, ends, _ in rows], first_through, read_options.drop_zones
    )
    links.heeded = {"drop_zones"}
    if read_options.drop_zones:
        links.left_out = [str(end) for _, ends, _ in rows for end in ends if end < first_through]
    return links


def _plain(title: str) -> str:
    words = "_".join(re.sub(r"\(.*?\)", "", title).lower().split())
    return _SPELLINGS.get(words, words)


def _titles(comments: list[str]) -> list[str]:
    """Of the columns after the two nodes."""
    for comment in reversed(comments):
        header = comment.strip("~; \t")
        cells = re.split(r"\s*\t\s*| {2,}", header)
        cells = cells if len(cells) > 2 else header.split()
        if len(cells) > 2 and _FIRST_TITLE.fullmatch(cells[0]) and cells[1].lower() != "node":
            return [_plain(cell) for cell in cells[2:]]
    return list(_USUAL)


def _zone_notes(pairs: list[list[int]], first_through: int, dropped: bool) -> list[str]:
    """Trips start and end in zones. Traffic may not pass those below the first through node."""
    neighbours = defaultdict(set)
    for ends in pairs:
        for zone, other in ends, ends[::-1]:
            if zone < first_through:
                neighbours[zone].add(other)
    if dropped:
        return [f"left out {counted(len(neighbours), 'zone')} that traffic may not pass"]
    if short_cuts := sum(len(others) > 1 for others in neighbours.values()):
        return [
            f"traffic may not pass a zone, but here {counted(short_cuts, 'zone')} of "
            f"{len(neighbours):,} may act as a short cut between roads; --drop-zones leaves all out"
        ]
    return []
