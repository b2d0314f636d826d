"""Which drawing belongs to which table."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from spectralgap.paper.published import matching_points
from spectralgap.paper.table_files import read_table
from spectralgap.plots.budget import budget_panels
from spectralgap.plots.dynamics import dynamics_panels, locking_panels
from spectralgap.plots.levers import lever_panels
from spectralgap.plots.measurements import measurement_panels
from spectralgap.plots.proof import proof_panels
from spectralgap.plots.rewiring import rewiring_panels
from spectralgap.plots.style import Material, render
from spectralgap.plots.trajectories import model_grid, network_panels
from spectralgap.support.atomic import write_files

_DRAWINGS = {
    "models": model_grid,
    "networks": network_panels,
    "rewiring": rewiring_panels,
    "measurements": measurement_panels,
    "budget": budget_panels,
    "proof": proof_panels,
    "links": lever_panels,
    "dynamics": dynamics_panels,
    "locking": locking_panels,
}


def draw_figure(
    source: str,
    outputs: Sequence[str],
    kind: str,
    titles: Mapping[str, str],
    number: int | None = None,
) -> None:
    """`number` is the figure's in the paper, whose values are then drawn under ours."""
    table, paths = read_table(source), [Path(output) for output in outputs]
    draw = partial(_DRAWINGS[kind], Material(table, matching_points(number, table), titles))
    write_files(dict(zip(paths, render(draw, [path.suffix[1:] for path in paths]), strict=True)))
