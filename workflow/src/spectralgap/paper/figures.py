"""Which drawing belongs to which table."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from spectralgap.atomic import write_files
from spectralgap.paper.frames import read_table
from spectralgap.plots.budget import budget_panels
from spectralgap.plots.measurements import measurement_panels
from spectralgap.plots.rewiring import rewiring_panels
from spectralgap.plots.style import render
from spectralgap.plots.trajectories import model_grid, network_panels

_PLAIN = {"models": model_grid, "rewiring": rewiring_panels, "measurements": measurement_panels}
_WITH_TITLES = {"networks": network_panels, "budget": budget_panels}


def draw_figure(source: str, outputs: Sequence[str], kind: str, titles: Mapping[str, str]) -> None:
    table, paths = read_table(source), [Path(output) for output in outputs]
    draw = (
        partial(_PLAIN[kind], table)
        if kind in _PLAIN
        else partial(_WITH_TITLES[kind], table, titles)
    )
    write_files(dict(zip(paths, render(draw, [path.suffix[1:] for path in paths]), strict=True)))
