# The comparison with the published curves.


include: "inputs/agreement.smk"


rule agreement:
    """Compare each curve with the published one. One that differs does not fail the build."""
    input:
        figures=expand(table("figure{number}"), number=range(1, 6)),
        runs=expand(table("figure{number}_runs"), number=[1, 2]),
        controls=figure4_controls(),
        denser=denser_runs(),
        errors=errors_with_both_ws(),
        changes=changes("agreement"),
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
        record=record_file("agreement"),
    log:
        log_file("agreement"),
        run=RUN_RECORD,
    benchmark:
        timing_file("agreement")
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        own=OWN_NAMES,
        code=code_of("tabulate.py", "paper.tables.agreement:tabulate"),
    script:
        "../scripts/tabulate.py"
