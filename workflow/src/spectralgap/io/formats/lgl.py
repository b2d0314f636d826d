"""LGL: `# node`, and then a line for each neighbour, with an optional weight."""

from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.listing import Listing, fault
from spectralgap.io.options import ReadOptions
from spectralgap.io.text import is_number


def read_lgl(text: str, _: ReadOptions) -> Listing:
    nodes, source = DeclaredNodes(open_ended=True), None
    for line, content in enumerate(text.split("\n"), 1):
        if content.startswith("#"):
            source = content[1:].strip()
            nodes.labels.setdefault(source, "")
        elif cells := content.split():
            if not source or len(cells) > 2 or not all(map(is_number, cells[1:])):
                raise fault(line, "LGL has `# node` lines, each followed by `neighbour [weight]`")
            nodes.add_link(line, source, cells[0], {"weight": cells[1]} if cells[1:] else {})
    return nodes.links(None)
