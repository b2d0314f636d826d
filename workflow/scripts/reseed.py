"""Run one strategy on a file's network, once for each of some seeds."""

from spectralgap_job import job

with job(snakemake):
    from spectralgap.paper.experiments.figures_1_to_3 import removal_rows, with_other_seeds
    from spectralgap.paper.experiments.rows import save_rows
    from spectralgap.paper.stored_networks import load_batches
    from spectralgap.support.own_code import restored

    params, wildcards = snakemake.params, snakemake.wildcards
    repeats = range(int(wildcards.first), int(wildcards.last) + 1)
    rows = removal_rows(
        with_other_seeds(load_batches(snakemake.input.networks, None), repeats),
        restored("strategy", params.strategy),
        fraction=params.fraction,
        count=params.nodes_to_remove,
        protect=params.protect,
        recorded_steps=None,
    )
    save_rows(snakemake.output.runs, rows)
