# A strategy's runs: the stage that Figures 1 to 4 share.
# Eq. 3 is in the library's removal/estimate.py.


rule remove:
    """Run one strategy on a chunk of a model's realizations, or on a file's network."""
    input:
        networks=stored_networks,
        kernels=kernels_for_size,
    output:
        plan.path("runs/{group}/{network}/{strategy}/{chunk}.csv"),
    log:
        log_file("remove/{group}/{network}/{strategy}/{chunk}"),
    benchmark:
        timing_file("remove/{group}/{network}/{strategy}/{chunk}")
    priority: longest_first("{strategy}")
    group:
        packed_if_short("{strategy}")
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("{strategy}"),
        runtime=minutes("{strategy}"),
    params:
        settings=settings("remove", plan.removal_job),
    script:
        "../scripts/remove.py"
