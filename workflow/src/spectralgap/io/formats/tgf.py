"""The Trivial Graph Format: `id label` lines, a `#`, and then `id id label` lines."""

from spectralgap.errors import InputError
from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.listing import Listing, fault
from spectralgap.io.options import ReadOptions
from spectralgap.io.text import is_number


def read_tgf(text: str, read_options: ReadOptions) -> Listing:
    nodes, linking = DeclaredNodes(), False
    nodes.directed = None
    for line, content in enumerate(text.split("\n"), 1):
        cells = content.split(maxsplit=2 if linking else 1)
        if cells == ["#"]:
            linking = True
        elif cells and not linking:
            nodes.add_node(line, cells[0], "".join(cells[1:]).strip())
        elif cells:
            if len(cells) < 2:
                raise fault(line, "a link needs two nodes; is the file cut off?")
            label = "".join(cells[2:]).strip()
            values = {"weight" if is_number(label) else "label": label} if label else {}
            nodes.add_link(line, cells[0], cells[1], values)
    if not linking:
        raise InputError("TGF has a line with only # between its nodes and its links")
    return nodes.links(read_options.weight_column)
