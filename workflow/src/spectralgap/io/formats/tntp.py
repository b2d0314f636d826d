"""The road networks of the TNTP collection. A link weighs its capacity."""

import re

from spectralgap.errors import InputError
from spectralgap.io.declared import DeclaredNodes
from spectralgap.io.links import Links, check_count, fault
from spectralgap.io.options import ReadOptions
from spectralgap.io.text import content_lines, whole

_TITLES = "capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"
_METADATA = re.compile(r"<([^>]*)>\s*(\d{1,18})?")


def read_tntp(text: str, read_options: ReadOptions) -> Links:
    nodes, facts, listed = DeclaredNodes(open_ended=True), {}, 0
    nodes.directed = None
    for line, content in content_lines(text):
        if found := _METADATA.match(content):
            facts[found[1].upper()] = int(found[2] or 0)
        elif cells := content.partition("~")[0].replace(";", " ").split():
            if "NUMBER OF LINKS" not in facts:
                raise InputError("this TNTP file holds no links; they are in the one named *_net")
            if len(cells) < 2:
                raise fault(line, "a link needs two nodes; is the file cut off?")
            source, target = (str(whole(line, cell, "a node")) for cell in cells[:2])
            nodes.add_link(line, source, target, dict(zip(_TITLES, cells[2:], strict=False)))
            listed += 1
    if listed < facts.get("NUMBER OF LINKS", 0):
        check_count(facts["NUMBER OF LINKS"], listed, "links")
    return nodes.links(read_options.weight_column, weight_names=["capacity"])
