"""Draw one block of a model's realizations."""

from spectralgap_job import job

with job(snakemake) as task:
    from spectralgap.paper.experiments.generation import draw_batch
    from spectralgap.paper.stored_networks import save_batch
    from spectralgap.pipeline.run import Topic
    from spectralgap.support.own_code import restored

    params = snakemake.params
    model, realizations = restored("model", params.model), range(*params.realizations)
    samples = list(draw_batch(model, params.nodes, params.mean_degree, realizations, params.seed))
    save_batch(snakemake.output.networks, samples)
    for note in dict.fromkeys(note for sample in samples for note in sample.notes):
        task.tell(Topic.NOTE, f"note: {note}")
