rule compile:
    """Fill the cache of compiled kernels. A job that finds it empty still compiles its own."""
    output:
        plan.path("compiled/{kit,solvers|strategies}"),
    log:
        log_file("compile/{kit}"),
    benchmark:
        timing_file("compile/{kit}")
    priority: 15  # its seconds; it then starts before the networks are drawn
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("compile"),
    script:
        "../scripts/compile.py"


rule compile_search:
    input:
        compiled("solvers", "strategies"),
    output:
        compiled("search"),
    log:
        log_file("compile/search"),
    benchmark:
        timing_file("compile/search")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        settings=settings("compile_search"),
    script:
        "../scripts/compile_search.py"
