"""Draw one block of a model's realizations."""

from spectralgap_job import job

with job(snakemake):
    from spectralgap.paper.experiments.generation import draw_batch
    from spectralgap.paper.stored_networks import save_batch
    from spectralgap.support.own_code import restored

    params = snakemake.params
    model, realizations = restored("model", params.model), range(*params.realizations)
    samples = draw_batch(model, params.nodes, params.mean_degree, realizations, params.seed)
    save_batch(snakemake.output.networks, samples)
