rule claims:
    """Judge the paper's claims. One that fails does not fail the build."""
    input:
        expand(table("figure{number}_runs"), number=range(1, 6)),
        table("figure4_gains"),
        table("connectivity"),
        table("agreement_steps"),
        # Two claims are about what the paper does not show.
        lambda wildcards: [
            table(f"{name}_runs")
            for name in active_supplements()
            if name in ("supplement_strategies", "supplement_eigenratio")
        ],
        plan.path("agreement.csv"),
    output:
        csv=report(
            plan.path("claims.csv"),
            caption="../report/claims.rst",
            category="Claims",
            labels={"claims": "as a table"},
        ),
        cases=table("claims_cases"),
        markdown=plan.path("claims.md"),
        html=report(
            plan.path("claims.html"),
            caption="../report/claims.rst",
            category="Claims",
            labels={"claims": "verdicts and evidence"},
        ),
    log:
        log_file("claims"),
    benchmark:
        timing_file("claims")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("claims", OWN_NAMES),
    script:
        "../scripts/claims.py"
