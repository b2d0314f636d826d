"""DIMACS: colouring and clique (`e`), shortest paths and flow (`a`), and PACE's bare pairs."""

from spectralgap.errors import InputError
from spectralgap.io import options
from spectralgap.io.declared import numbered_nodes
from spectralgap.io.listing import Listing, check_count, fault
from spectralgap.io.options import ReadOptions
from spectralgap.io.text import content_lines, whole

_VALUES = {"min": ("low", "capacity", "cost"), "max": ("capacity",), "sp": ("length",)}
_WEIGHTS = "weight", "capacity", "length"


def read_dimacs(text: str, read_options: ReadOptions) -> Listing:
    nodes, problem, announced, listed = None, "", 0, 0
    for line, content in content_lines(text):
        tag, *cells = content.split()
        if tag[0] == "c":
            continue
        if tag == "p" and nodes is None and len(cells) >= 2:
            problem, sizes = ("", cells) if cells[0].isdigit() else (cells[0].lower(), cells[1:])
            if problem in ("cnf", "wcnf", "aux") or len(sizes) < 2:
                raise fault(line, f"a DIMACS file of the kind {problem!r} holds no network")
            nodes = numbered_nodes(line, whole(line, sizes[0], "the number of nodes"))
            announced = whole(line, sizes[1], "the number of links")
            options.check_limit(announced, options.MOST_LINKS, "links")
        elif nodes is None:
            raise fault(line, "a DIMACS file needs a line like `p edge NODES LINKS` first")
        elif tag in ("e", "a") or tag.isdigit():
            cells = [tag, *cells] if tag.isdigit() else cells
            if len(cells) < 2:
                raise fault(line, "a link needs two nodes; is the file cut off?")
            source, target = (str(whole(line, cell, "a node")) for cell in cells[:2])
            values = dict(zip(_VALUES.get(problem, ("weight",)), cells[2:], strict=False))
            nodes.add_link(line, source, target, values)
            if tag == "a" or not listed:
                nodes.directed = None  # either kind of line may list a link from both ends
            listed += 1
        elif tag in ("n", "v", "d", "x"):
            nodes.unread.add("node lines")
        else:
            raise fault(line, f"DIMACS has no line that starts with {tag[:20]!r}")
    if nodes is None:
        raise InputError("it has no DIMACS problem line, such as `p edge NODES LINKS`")
    if listed < announced != 2 * listed:  # some files count each link from both ends
        check_count(announced, listed, "links")
    return nodes.links(read_options.weight_column, weight_names=_WEIGHTS)
