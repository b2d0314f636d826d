# Two claims are about what the paper does not show.
UNSHOWN = [
    name
    for name in ("supplement_strategies", "supplement_eigenratio")
    if name in REPORTED_SUPPLEMENTS
]


rule claims:
    """Judge the paper's claims. One that fails does not fail the build."""
    input:
        tables=[
            *expand(table("figure{number}_runs"), number=range(1, 6)),
            *expand(table("{name}"), name=["figure4_gains", "connectivity", "agreement_steps"]),
            *expand(table("{name}_runs"), name=UNSHOWN),
            plan.path("agreement.csv"),
        ],
        changes=changes("claims"),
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
        record=record_file("claims"),
    log:
        log_file("claims"),
        run=RUN_RECORD,
    benchmark:
        timing_file("claims")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        own=OWN_NAMES,
        code=code_of("claims.py"),
    script:
        "../scripts/claims.py"
