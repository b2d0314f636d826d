"""The tables that compare our curves with the published ones."""

from collections.abc import Mapping, Sequence

import pandas as pd

from spectralgap.paper import scrutiny
from spectralgap.paper.agreement import agreement_table
from spectralgap.paper.stepwise import steps_table
from spectralgap.paper.table_files import Frame
from spectralgap.paper.tables.parts import (
    by_strategy,
    model_figure,
    papers_tables,
    read_measurements,
    relative_gaps,
    runs_table,
    without_own,
)


def tabulate(
    figures: Sequence[str],
    runs: Sequence[str],
    controls: Sequence[str],
    denser: Sequence[str],
    errors: Sequence[str],
    own: Mapping[str, Sequence[str]],
) -> dict[str, Frame]:
    """`runs` and `controls` have the strategies whose curves might stand in for a published one."""
    tables = papers_tables(figures, own)
    others = {
        name.removesuffix("_runs"): by_strategy(table)
        for name, table in papers_tables(runs, own).items()
    }
    if controls:
        others["figure4"] = relative_gaps(runs_table(controls), "b")
    by_degree = [tables["figure1"]]
    if denser:
        by_degree.append(model_figure(runs_table(denser)))
    return {
        "agreement": agreement_table(tables).assign(stand_ins=scrutiny.stand_ins(tables, others)),
        "steps": steps_table(tables),
        "rivals": scrutiny.rivals_table(tables),
        "degrees": scrutiny.mislabelled_degrees(pd.concat(by_degree)),
        "shapes": scrutiny.figure5_shapes(tables),
        "interlacing": scrutiny.interlacing_table(without_own(read_measurements(errors), own)),
    }
