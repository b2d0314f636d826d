# The comparison with the published curves.


include: "inputs/agreement.smk"


rule repeat:
    """Run one strategy on one real network again, with other seeds for its ties."""
    input:
        network_with_a_curve,
        KERNELS,
    output:
        plan.path(r"ties/{group}/{network}/{strategy}/{first,\d+}-{last,\d+}.csv"),
    log:
        log_file("repeat/{group}/{network}/{strategy}/{first}-{last}"),
    benchmark:
        timing_file("repeat/{group}/{network}/{strategy}/{first}-{last}")
    priority: longest_first("{strategy}", repeat_size)
    group:
        packed_if_short("{strategy}", repeat_size)
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("{strategy}", repeat_size),
        runtime=minutes("{strategy}", repeat_size),
    params:
        settings=settings("repeat", repeat_settings),
    script:
        "../scripts/repeat.py"


rule agreement:
    """Compare each curve with the published one. One that differs does not fail the build."""
    input:
        figures=expand(table("figure{number}"), number=range(1, 6)),
        runs=expand(table("figure{number}_runs"), number=[1, 2]),
        ties=tie_runs(),
        controls=figure4_controls(),
        denser=denser_runs(),
        errors=errors_with_both_ws(),
    output:
        agreement=report(
            plan.path("agreement.csv"),
            caption="../report/agreement.rst",
            category="Claims",
            labels={"claims": "agreement with the published curves"},
        ),
        steps=reported_table("agreement_steps"),
        rivals=reported_table("agreement_rivals"),
        degrees=reported_table("agreement_degrees"),
        shapes=reported_table("figure5_shapes"),
        interlacing=reported_table("figure5_interlacing"),
    log:
        log_file("agreement"),
    benchmark:
        timing_file("agreement")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("agreement", OWN_NAMES),
    script:
        "../scripts/agreement.py"
