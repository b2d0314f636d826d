import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from spectralgap.pipeline.job import job

with job(snakemake) as settings:
    import pandas as pd

    from spectralgap.paper import scrutiny
    from spectralgap.paper.agreement import agreement_table
    from spectralgap.paper.stepwise import steps_table
    from spectralgap.paper.table_files import save_tables
    from spectralgap.paper.tables import (
        by_strategy,
        model_figure,
        papers_tables,
        read_measurements,
        relative_gaps,
        runs_table,
        without_own,
    )

    given = snakemake.input
    tables = papers_tables(given.figures, **settings)
    runs = papers_tables(given.runs, **settings).items()
    others = {name.removesuffix("_runs"): by_strategy(table) for name, table in runs}
    if given.controls:
        others["figure4"] = relative_gaps(runs_table(given.controls), "b")
    denser = [model_figure(runs_table(given.denser))] if given.denser else []
    save_tables(
        snakemake.output,
        agreement=agreement_table(tables).assign(stand_ins=scrutiny.stand_ins(tables, others)),
        steps=steps_table(tables),
        rivals=scrutiny.rivals_table(tables),
        degrees=scrutiny.mislabelled_degrees(pd.concat([tables["figure1"], *denser])),
        shapes=scrutiny.figure5_shapes(tables),
        interlacing=scrutiny.interlacing_table(
            without_own(read_measurements(given.errors), **settings)
        ),
    )
