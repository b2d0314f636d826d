DYNAMICS = plan.config["supplement"]["dynamics"]


rule supplement_dynamics:
    """Consensus, oscillators and voters, simulated along a removal."""
    input:
        drawings("supplement_dynamics"),
        table("supplement_dynamics"),


rule simulate:
    """Simulate the three dynamics along three ways of removal."""
    input:
        networks=stored_networks,
        kernels=KERNELS,
    output:
        plan.path("dynamics/{group}/{network}/{chunk}.csv"),
    log:
        log_file("simulate/{group}/{network}/{chunk}"),
    benchmark:
        timing_file("simulate/{group}/{network}/{chunk}")
    priority: longest_first("simulate")
    group:
        packed_if_short("simulate")
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("simulate"),
        runtime=minutes("simulate"),
    params:
        settings=settings("simulate", on_a_chunk(DYNAMICS)),
    script:
        "../scripts/simulate.py"


rule tabulate_supplement_dynamics:
    """Average the simulations, and test what they show."""
    input:
        on_models("dynamics", "simulate", DYNAMICS["realizations"]),
        on_real_networks("dynamics"),
    output:
        figure=reported_table("supplement_dynamics"),
        runs=table("supplement_dynamics_runs"),
        findings=reported_table("supplement_dynamics_findings"),
    log:
        log_file("tabulate/supplement_dynamics"),
    benchmark:
        timing_file("tabulate/supplement_dynamics")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("tabulate_supplement_dynamics"),
    script:
        "../scripts/tabulate_supplement_dynamics.py"


rule render_supplement_dynamics:
    """Draw the table."""
    input:
        table("supplement_dynamics"),
    output:
        reported_drawings("supplement_dynamics", "Supplement"),
    log:
        log_file("render/supplement_dynamics"),
    benchmark:
        timing_file("render/supplement_dynamics")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings(
            "render_supplement_dynamics", {"titles": REAL_TITLES}, section={"dynamics": DYNAMICS}
        ),
    script:
        "../scripts/render_supplement_dynamics.py"
