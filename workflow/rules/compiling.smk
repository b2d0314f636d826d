# Jobs wait for these files, which are not `ancient`: Snakemake would then miss changed settings.
KERNELS = expand(plan.path("compiled/{kit}"), kit=["lanczos", "block", "sampled", "strategies"])
SMALL_KERNELS = expand(plan.path("compiled/{kit}"), kit=["lanczos", "strategies"])
SEARCH_KERNELS = plan.path("compiled/search")
SMALL_NETWORK = 150  # nodes; up to here the solver's other methods are hardly ever the cheapest


rule compile:
    """Fill the cache of compiled kernels. A job that finds it empty still compiles its own."""
    input:
        changes=changes("compile"),
    output:
        done=plan.path("compiled/{kit}"),
        record=record_file("compile/{kit}"),
    log:
        log_file("compile/{kit}"),
    benchmark:
        timing_file("compile/{kit}")
    wildcard_constraints:
        kit="lanczos|block|sampled|strategies",
    priority: AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("compile.py", "pipeline.compiling:compile_kit"),
    script:
        "../scripts/compile.py"


rule compile_search:
    """Fill the cache with the kernels of the search for the best set."""
    input:
        kernels=KERNELS,
        changes=changes("compile_search"),
    output:
        done=SEARCH_KERNELS,
        record=record_file("compile/search"),
    log:
        log_file("compile/search"),
    benchmark:
        timing_file("compile/search")
    localrule: True
    conda:
        ENVIRONMENT
    params:
        code=code_of("compile.py", "pipeline.compiling_search:compile_search"),
    script:
        "../scripts/compile.py"
