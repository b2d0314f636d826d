# The article, and the comparison with the reference.


include: "inputs/publishing.smk"


rule article:
    """Typeset the replication. It also reports the findings of the supplements that are built."""
    input:
        tables=[
            *map(table, PAPERS_FIGURES),
            rules.tabulate_figure4.output.gains,
            *results_of(rules.connectivity),
            *results_of(rules.agreement),
            rules.claims.output.csv,
            rules.claims.output.cases,
            *(SUPPLEMENTS[name].quoted for name in REPORTED_SUPPLEMENTS),
        ],
        figures=expand(plan.path("figures/{name}.pdf"), name=ARTICLE_FIGURES),
        changes=changes("article"),
    output:
        pdf=report(
            plan.path("article.pdf"),
            caption="../report/article.rst",
            category="Article",
            labels={"article": "PDF"},
        ),
        record=record_file("article"),
    log:
        log_file("article"),
        run=RUN_RECORD,
    benchmark:
        timing_file("article")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        sections={figure: captioned(figure) for figure in ARTICLE_FIGURES},
        titles=REAL_TITLES,
        seed=config["seed"],
        own=OWN_NAMES,
        prose=prose_digest(),
        code=code_of("article.py"),
    script:
        "../scripts/article.py"


rule verify:
    """Compare the tables, as they are now, with the reference for this config."""
    input:
        tables=verified_tables(),
    log:
        log_file("verify"),
        run=RUN_RECORD,
    retries: 0
    localrule: True
    conda:
        ENVIRONMENT
    params:
        preset=plan.preset,
        skipped=skipped_supplements(),
    script:
        "../scripts/verify.py"


rule reference:
    """Make this build the reference for its config."""
    input:
        tables=verified_tables(),
    log:
        log_file("reference"),
        run=RUN_RECORD,
    localrule: True
    conda:
        ENVIRONMENT
    params:
        preset=plan.preset,
    script:
        "../scripts/reference.py"


rule docs:
    """Renew the docs' results, the README's tally and both references. Needs the paper's sizes."""
    input:
        figures=expand(plan.path("figures/{name}.png"), name=[*PAPERS_FIGURES, *SUPPLEMENTS]),
        claims=rules.claims.output.csv,
        agreement=plan.path("agreement.csv"),
        steps=table("agreement_steps"),
        dynamics=table("supplement_dynamics_findings"),
        article=rules.article.output.pdf,
        leaderboard=plan.path("figures/leaderboard.png"),
        verified=verified_tables(),
    log:
        log_file("docs"),
        run=RUN_RECORD,
    localrule: True
    conda:
        ENVIRONMENT
    threads: 2
    params:
        sections={name: captioned(name) for name in [*PAPERS_FIGURES, *SUPPLEMENTS]},
        preset=plan.preset,
        python=sys.executable,
    script:
        "../scripts/docs.py"
