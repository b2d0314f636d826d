# A strategy's runs: the stage that Figures 1 to 4 share.


rule remove:
    """Run one strategy on a chunk of a model's realizations, or on a file's network."""
    input:
        networks=stored_networks,
        kernels=kernels_for_size,
        changes=changes("remove"),
    output:
        runs=plan.path("runs/{group}/{network}/{strategy}/{chunk}.csv"),
        record=record_file("remove/{group}/{network}/{strategy}/{chunk}"),
    log:
        log_file("remove/{group}/{network}/{strategy}/{chunk}"),
    benchmark:
        timing_file("remove/{group}/{network}/{strategy}/{chunk}")
    priority: longest_first(removal_work)
    group:
        packed_if_short(removal_work)
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(removal_work),
        runtime=minutes(removal_work),
    params:
        strategy=lambda wildcards: plan.strategy(wildcards.strategy),
        realizations=realizations,
        fraction=lambda wildcards: removal(wildcards).fraction,
        nodes_to_remove=lambda wildcards: removal(wildcards).count,
        target=lambda wildcards: removal(wildcards).target,
        protect=lambda wildcards: removal(wildcards).protect,
        recorded_steps=lambda wildcards: removal(wildcards).recorded_steps,
        by_name=by_name("remove"),
        code=code_of("remove.py"),
    script:
        "../scripts/remove.py"
