LARGE_MODELS = plan.models("figure2", inferred=False)
BESIDE_OPTIMAL = [name for name in config["figure2"]["strategies"] if name != "optimal"]


rule supplement_optimal:
    """The optimal strategy on the networks that were too large for it in the paper."""
    input:
        drawings("supplement_optimal"),
        table("supplement_optimal"),


rule tabulate_supplement_optimal:
    """Gather the first run on each network."""
    input:
        runs=[
            model_runs("figure2", BESIDE_OPTIMAL, LARGE_MODELS),
            model_runs("figure2", ["optimal"], LARGE_MODELS, realizations=1),
            [
                file_runs("real", network, [*FIGURE3_STRATEGIES[network], "optimal"])
                for network in REAL_NETWORKS
                if network in config["figure3"]["without_optimal"]
            ],
        ],
        changes=changes("tabulate_supplement_optimal"),
    output:
        figure=reported_table("supplement_optimal"),
        runs=table("supplement_optimal_runs"),
        record=record_file("tabulate/supplement_optimal"),
    log:
        log_file("tabulate/supplement_optimal"),
    benchmark:
        timing_file("tabulate/supplement_optimal")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("tabulate.py", "paper.tables.supplement:optimal"),
    script:
        "../scripts/tabulate.py"


rule render_supplement_optimal:
    """Draw the table."""
    input:
        table=table("supplement_optimal"),
        changes=changes("render_supplement_optimal"),
    output:
        pdf=plan.path("figures/supplement_optimal.pdf"),
        png=reported_figure("supplement_optimal", "Supplement"),
        record=record_file("render/supplement_optimal"),
    log:
        log_file("render/supplement_optimal"),
        run=RUN_RECORD,
    benchmark:
        timing_file("render/supplement_optimal")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        titles=REAL_TITLES,
        code=code_of("render.py", "paper.figures.supplement_optimal:draw"),
    script:
        "../scripts/render.py"
