# Any strategies beside a baseline. It takes the runs of Figures 1 and 3, and changes neither figure.


include: "inputs/leaderboard.smk"


rule leaderboard:
    """Your own strategies beside the paper's, on its networks and on yours."""
    input:
        drawings("leaderboard"),
        multiext(plan.path("comparisons/leaderboard"), ".csv", ".txt"),


rule reseed:
    """Run one strategy on a file's network with further seeds."""
    input:
        networks=stored_networks,
        kernels=kernels_for_size,
        changes=changes("reseed"),
    output:
        runs=plan.path("repeats/{group}/{network}/{strategy}/{first}-{last}.csv"),
        record=record_file("reseed/{group}/{network}/{strategy}/{first}-{last}"),
    log:
        log_file("reseed/{group}/{network}/{strategy}/{first}-{last}"),
    benchmark:
        timing_file("reseed/{group}/{network}/{strategy}/{first}-{last}")
    wildcard_constraints:
        group="real|own",
        first=r"\d+",
        last=r"\d+",
    priority: longest_first(reseeding_work)
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(reseeding_work),
        runtime=minutes(reseeding_work),
    params:
        strategy=lambda wildcards: plan.strategy(wildcards.strategy),
        fraction=lambda wildcards: removal(wildcards).fraction,
        nodes_to_remove=lambda wildcards: removal(wildcards).count,
        protect=lambda wildcards: removal(wildcards).protect,
        code=code_of("reseed.py"),
    script:
        "../scripts/reseed.py"


rule tabulate_leaderboard:
    """Score each run, and pair it with the baseline's."""
    input:
        model_runs=model_runs("figure1", ENTRANTS, BOARD_MODELS),
        real_runs=real_runs(),
        own_models=own_models_blocks(),
        changes=changes("tabulate_leaderboard"),
    output:
        scores=reported_comparison("leaderboard"),
        summary=plan.path("comparisons/leaderboard.txt"),
        record=record_file("tabulate/leaderboard"),
    log:
        log_file("tabulate/leaderboard"),
    benchmark:
        timing_file("tabulate/leaderboard")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        baseline=lambda wildcards: plan.strategy_label(BASELINE),
        arguments=OWN_ARGUMENTS,
        code=code_of("tabulate.py", "paper.tables.leaderboard:tabulate"),
    script:
        "../scripts/tabulate.py"


rule render_leaderboard:
    """Draw the table."""
    input:
        table=plan.path("comparisons/leaderboard.csv"),
        changes=changes("render_leaderboard"),
    output:
        pdf=plan.path("figures/leaderboard.pdf"),
        png=reported_figure("leaderboard", "Figures"),
        record=record_file("render/leaderboard"),
    log:
        log_file("render/leaderboard"),
        run=RUN_RECORD,
    benchmark:
        timing_file("render/leaderboard")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        titles=board_titles(),
        code=code_of("render.py", "paper.figures.leaderboard:draw"),
    script:
        "../scripts/render.py"
