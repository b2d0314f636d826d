"""Run one strategy on each network of a chunk."""

from spectralgap_job import job

with job(snakemake):
    from spectralgap.paper.experiments.figures_1_to_3 import removal_rows
    from spectralgap.paper.experiments.rows import save_rows
    from spectralgap.paper.stored_networks import load_batches
    from spectralgap.support.own_code import restored

    params = snakemake.params
    rows = removal_rows(
        load_batches(snakemake.input.networks, range(*params.realizations)),
        restored("strategy", params.strategy),
        fraction=params.fraction,
        count=params.nodes_to_remove,
        target=params.target,
        protect=params.protect,
        recorded_steps=params.recorded_steps,
    )
    save_rows(snakemake.output.runs, rows)
