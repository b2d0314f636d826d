# What makes a job run again. The library's pipeline/records.py explains the records.

record_check = records.RecordCheck(renews_signal=hooks.run is None)


def changes(rule_name):
    """An input that is new if the job's record differs from its params and inputs as they are now."""

    def signal(wildcards):
        own = getattr(rules, rule_name)
        declared = [files for name, files in own.input.items() if name != "changes"]
        is_current = record_check.is_current(
            record=str(own.output.record).format(**wildcards),
            params=params_of(rule_name, wildcards),
            inputs=lambda: paths_of(declared, wildcards),
            outputs=paths_of(own.output, wildcards),
        )
        return ancient(local(records.SIGNAL)) if is_current else local(records.SIGNAL)

    return signal


def paths_of(files, wildcards):
    """From a rule's patterns and functions."""
    if callable(files):
        found = files(wildcards)
        return [str(found)] if isinstance(found, str) else list(map(str, found))
    if isinstance(files, str):
        return [str(files).format(**wildcards)]
    return [path for item in files for path in paths_of(item, wildcards)]


def params_of(rule_name, wildcards, without=()):
    declared = getattr(rules, rule_name).params.items()
    return {
        name: value(wildcards) if callable(value) else value
        for name, value in declared
        if name not in without
    }


def by_name(rule_name):
    """Snakemake compares params without their names, and would miss two that swap their values."""
    return lambda wildcards: params_of(rule_name, wildcards, without=["by_name"])


def code_of(script, function=None, with_plots=True):
    """The library's `function` that the script is to call, and a digest of all that it imports."""
    return lambda wildcards: {
        "function": function,
        "digest": fingerprint(script, function, with_plots),
    }


def users_files(paths):
    """They stay where they are, even if results go to a storage, and their dates do not count."""
    return [ancient(local(path)) for path in paths]


def checksums_of(files):
    """The contents of a user's files as a param, for a storage, where records cannot be read."""
    return lambda wildcards: [
        record_check.checksum(path)
        for path in files(wildcards)
        if not path.startswith(plan.path("sources/"))
    ]
