# How well Eq. 3 estimates: the stage that Figure 5 shares with two supplements.


rule measure:
    """Measure Eq. 3 along a run, on a chunk of a model's realizations."""
    input:
        networks=stored_networks,
        kernels=kernels_for_size,
    output:
        plan.path("accuracy/{group}/{network}/{kind,errors|eigenratio|choice}/{chunk}.npz"),
    log:
        log_file("measure/{group}/{network}/{kind}/{chunk}"),
    benchmark:
        timing_file("measure/{group}/{network}/{kind}/{chunk}")
    priority: longest_first("{kind}")
    group:
        packed_if_short("{kind}")
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("{kind}"),
        runtime=minutes("{kind}"),
    params:
        settings=settings("measure", with_networks(fraction=plan.config["fraction"])),
    script:
        "../scripts/measure.py"
