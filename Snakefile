include: "workflow/Snakefile"


# Snakemake takes no default target from an included file.
rule paper:
    """The default target, which is the same as `all`."""
    input:
        rules.all.input,
