for figure, drawing in plan.drawings().items():

    rule:
        name:
            f"render_{figure}"
        input:
            table(figure),
        output:
            plan.path(f"figures/{figure}.pdf"),
            report(
                plan.path(f"figures/{figure}.png"),
                caption=f"../report/{figure}.rst",
                category="Supplement" if figure.startswith("supplement") else "Figures",
                labels={"figure": figure},
            ),
        log:
            log_file(f"render/{figure}"),
        benchmark:
            timing_file(f"render/{figure}")
        localrule: True
        conda:
            ENVIRONMENT
        params:
            settings=settings("render", drawing, section=plan.captioned(figure)),
        script:
            "../scripts/render.py"


rule render_network:
    input:
        table("networks/{network}"),
    output:
        plan.path("figures/networks/{network}.pdf"),
        report(
            plan.path("figures/networks/{network}.png"),
            caption="../report/network.rst",
            category="Your networks",
            labels={"network": "{network}"},
        ),
    log:
        log_file("render/networks/{network}"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("render", plan.own_drawing),
    script:
        "../scripts/render.py"


for figure in plan.drawings():

    rule:
        name:
            figure
        input:
            built(figure),
            table(figure),
