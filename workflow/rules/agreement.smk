rule repeat:
    """Run one strategy on one real network again, with other seeds for its ties."""
    input:
        plan.path("networks/{group}/{network}.npz"),
        compiled("solvers", "strategies"),
    output:
        plan.path("ties/{group}/{network}/{strategy}.csv"),
    log:
        log_file("repeat/{group}/{network}/{strategy}"),
    benchmark:
        timing_file("repeat/{group}/{network}/{strategy}")
    priority: longest_first("{strategy}", repeated=True)
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("{strategy}"),
        runtime=minutes("{strategy}", repeated=True),
    params:
        settings=settings("repeat", plan.repetition),
    script:
        "../scripts/repeat.py"


rule agreement:
    """Compare each curve with the published one. One that differs does not fail the build."""
    input:
        figures=[table(f"figure{number}") for number in range(1, 6)],
        runs=[table(f"figure{number}_runs") for number in (1, 2)],
        ties=plan.tie_runs(),
        controls=plan.figure4_controls(),
        denser=plan.denser_runs(),
        errors=plan.measurement_tables()["figure5"][1],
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
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("agreement"),
    script:
        "../scripts/agreement.py"
