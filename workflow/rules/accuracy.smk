# How well Eq. 3 estimates: the stage that Figure 5 shares with two supplements.


rule measure:
    """Measure Eq. 3 along a run, on a chunk of a model's realizations."""
    input:
        networks=stored_networks,
        kernels=kernels_for_size,
        changes=changes("measure"),
    output:
        measurements=plan.path("accuracy/{group}/{network}/{kind}/{chunk}.npz"),
        record=record_file("measure/{group}/{network}/{kind}/{chunk}"),
    log:
        log_file("measure/{group}/{network}/{kind}/{chunk}"),
    benchmark:
        timing_file("measure/{group}/{network}/{kind}/{chunk}")
    wildcard_constraints:
        kind="errors|eigenratio|choice",
    priority: longest_first(measuring_work)
    group:
        packed_if_short(measuring_work)
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(measuring_work),
        runtime=minutes(measuring_work),
    params:
        realizations=realizations,
        fraction=config["fraction"],
        code=code_of("measure.py"),
    script:
        "../scripts/measure.py"
