# A user's networks. Each file of a cohort has its own jobs, and the cohort has one table.


rule rank:
    """Say what removing each node alone would do."""
    input:
        plan.path("networks/{group}/{network}.npz"),
        compiled("solvers"),
    output:
        plan.path("scores/{group}/{network}.csv"),
    log:
        log_file("rank/{group}/{network}"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("rank"),
        runtime=minutes("rank"),
    params:
        settings=settings("rank", plan.protection),
    script:
        "../scripts/rank.py"


rule effects:
    """Say what each strategy's removal does for the dynamics."""
    input:
        networks=plan.path("networks/{group}/{network}.npz"),
        runs=lambda wildcards: plan.own_runs(wildcards.network),
    output:
        plan.path("effects/{group}/{network}.csv"),
    log:
        log_file("effects/{group}/{network}"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory("simulate"),
        runtime=minutes("effects"),
    params:
        settings=settings("effects", plan.effects),
    script:
        "../scripts/effects.py"


for kind, rule_name in {"networks": "network", "scores": "scores", "effects": "effects"}.items():

    rule:
        name:
            f"tabulate_{rule_name}"
        input:
            unpack(own_parts(kind)),
        output:
            **({"summary": table("scores/by_node/{network}")} if kind == "scores" else {}),
            table=reported_table(f"{kind}/{{network}}", table=f"{kind}: {{network}}"),
        log:
            log_file(f"tabulate/{kind}/{{network}}"),
        localrule: True
        conda:
            ENVIRONMENT
        params:
            settings=settings("tabulate_own", partial(plan.own_table, kind)),
        script:
            "../scripts/tabulate_own.py"


rule networks:
    """The figures and tables of the networks under the config key of this name."""
    input:
        plan.own_outputs(),
