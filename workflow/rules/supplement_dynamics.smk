DYNAMICS = config["supplement"]["dynamics"]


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
        changes=changes("simulate"),
    output:
        rows=plan.path("dynamics/{group}/{network}/{chunk}.csv"),
        record=record_file("simulate/{group}/{network}/{chunk}"),
    log:
        log_file("simulate/{group}/{network}/{chunk}"),
    benchmark:
        timing_file("simulate/{group}/{network}/{chunk}")
    priority: longest_first(work_of("simulate"))
    group:
        packed_if_short(work_of("simulate"))
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(work_of("simulate")),
        runtime=minutes(work_of("simulate")),
    params:
        realizations=realizations,
        fractions=DYNAMICS["fractions"],
        starts=DYNAMICS["starts"],
        draws=DYNAMICS["draws"],
        voter_runs=DYNAMICS["voter_runs"],
        by_name=by_name("simulate"),
        code=code_of("experiment.py", "paper.experiments.dynamics:dynamics_rows"),
    script:
        "../scripts/experiment.py"


rule tabulate_supplement_dynamics:
    """Average the simulations, and test what they show."""
    input:
        rows=on_models("dynamics", "simulate", DYNAMICS["realizations"])
        + on_real_networks("dynamics"),
        changes=changes("tabulate_supplement_dynamics"),
    output:
        figure=reported_table("supplement_dynamics"),
        runs=table("supplement_dynamics_runs"),
        findings=reported_table("supplement_dynamics_findings"),
        record=record_file("tabulate/supplement_dynamics"),
    log:
        log_file("tabulate/supplement_dynamics"),
    benchmark:
        timing_file("tabulate/supplement_dynamics")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("tabulate.py", "paper.tables.dynamics:dynamics"),
    script:
        "../scripts/tabulate.py"


rule render_supplement_dynamics:
    """Draw the table."""
    input:
        table=table("supplement_dynamics"),
        changes=changes("render_supplement_dynamics"),
    output:
        pdf=plan.path("figures/supplement_dynamics.pdf"),
        png=reported_figure("supplement_dynamics", "Supplement"),
        record=record_file("render/supplement_dynamics"),
    log:
        log_file("render/supplement_dynamics"),
        run=RUN_RECORD,
    benchmark:
        timing_file("render/supplement_dynamics")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        titles=REAL_TITLES,
        caption={"dynamics": DYNAMICS},
        code=code_of("render.py", "paper.figures.supplement_dynamics:draw"),
    script:
        "../scripts/render.py"
