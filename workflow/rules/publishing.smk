


include: "inputs/publishing.smk"


rule article:
    """Typeset the replication. It also reports the findings of the supplements that are built."""
    input:
        tables=[
            *map(table, PAPERS_FIGURES),
            rules.tabulate_figure4.output.gains,
            *rules.connectivity.output,
            *rules.agreement.output,
            rules.claims.output.csv,
            rules.claims.output.cases,
        ],
        supplements=quoted_tables,
        figures=lambda wildcards: [plan.path(f"figures/{name}.pdf") for name in article_figures()],
    output:
        report(
            plan.path("article.pdf"),
            caption="../report/article.rst",
            category="Article",
            labels={"article": "PDF"},
        ),
    log:
        log_file("article"),
    benchmark:
        timing_file("article")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("article", article_settings, prose=prose_digest()),
    script:
        "../scripts/article.py"


rule verify:
    """Compare the tables, as they are now, with the reference for this config."""
    input:
        verified_tables,
    log:
        log_file("verify"),
    retries: 0
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=verify_settings,
    script:
        "../scripts/verify.py"


rule reference:
    """Make this build the reference for its config."""
    input:
        verified_tables,
    log:
        log_file("reference"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings={"arguments": {"preset": plan.preset}},
    script:
        "../scripts/reference.py"


rule docs:
    """Renew the docs' results, the README's tallies and both references. Needs the paper's sizes."""
    input:
        figures=expand(plan.path("figures/{name}.png"), name=[*PAPERS_FIGURES, *SUPPLEMENTS]),
        claims=rules.claims.output.csv,
        agreement=plan.path("agreement.csv"),
        steps=table("agreement_steps"),
        dynamics=table("supplement_dynamics_findings"),
        article=rules.article.output[0],
        verified=verified_tables,
    log:
        log_file("docs"),
    localrule: True
    conda:
        ENVIRONMENT
    threads: 2
    params:
        settings=settings(
            "docs",
            {"sections": {name: captioned(name) for name in [*PAPERS_FIGURES, *SUPPLEMENTS]}},
        ),
        preset=plan.preset,
        python=sys.executable,
    script:
        "../scripts/docs.py"
