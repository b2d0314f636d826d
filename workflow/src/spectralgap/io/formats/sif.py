"""Cytoscape's SIF: a node, the kind of link, and any number of targets."""

from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.listing import Listing, fault
from spectralgap.io.options import ReadOptions
from spectralgap.io.text import content_lines, fields, is_number


def read_sif(text: str, read_options: ReadOptions) -> Listing:
    nodes, tabbed = DeclaredNodes(open_ended=True), "\t" in text
    kinds: dict[str, dict[str, str]] = {}
    nodes.directed = None
    raw = text.split("\n")
    indented = all(row.startswith("\t") for row in raw if row.strip())
    for index, (line, content) in enumerate(content_lines(text)):
        if raw[line - 1].startswith("\t") and "\t" in content and not indented:
            raise fault(line, "the name at the start of this line is empty")
        row = [cell.strip() for cell in content.split("\t")] if tabbed else fields(content)
        if index == 0 and _is_header(row):
            if len(row) > 3:
                raise fault(line, "extended SIF is a table: use --format edgelist --columns 1,3")
            continue
        if len(row) == 2 or not row[0]:
            raise fault(line, "a SIF line has a node, a kind of link and targets; or one node")
        if len(row) == 1 and tabbed and len(row[0].split()) > 2 and row[0].split()[1] in kinds:
            raise fault(line, "this line has spaces where the others have tabs")
        if len(row) == 3 and is_number(row[2]) and "." in row[2] and not is_number(row[0]):
            raise fault(line, "the third field is a weight, unlike SIF's; use --format edgelist")
        nodes.labels.setdefault(row[0], "")
        for target in filter(None, row[2:]):
            nodes.add_link(line, row[0], target, kinds.setdefault(row[1], {"interaction": row[1]}))
    links = nodes.links(None)
    links.weighing.why_none = "SIF has no weights"
    return links


def _is_header(row: list[str]) -> bool:
    titles = [cell.casefold().replace("_", "").replace(" ", "") for cell in row[:3]]
    ends = (
        ("source", "target"),
        ("from", "to"),
        ("node1", "node2"),
        ("participanta", "participantb"),
    )
    return tuple(titles[::2]) in ends
