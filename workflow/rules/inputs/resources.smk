# What a job needs. Each `work` is a function from wildcards to a Work of pipeline/resources.py.


def work_of(kind):
    """For a job on a chunk of a model's networks, or on the networks of a file."""

    def work(wildcards):
        group, chunk = wildcards.get("group", "own"), wildcards.get("chunk", chunks.WHOLE)
        return plan.work(kind, group, wildcards.network, chunk)

    return work


def removal_work(wildcards):
    return work_of(wildcards.strategy)(wildcards)


def measuring_work(wildcards):
    return work_of(wildcards.kind)(wildcards)


def question_work(wildcards):
    return work_of(wildcards.question)(wildcards)


def memory(work):
    """A retry doubles it, and the minutes too."""
    return lambda wildcards, attempt: work(wildcards).mem_mb * 2 ** (attempt - 1)


def minutes(work):
    return lambda wildcards, attempt: work(wildcards).runtime * 2 ** (attempt - 1)


def longest_first(work):
    return lambda wildcards: round(work(wildcards).seconds)


def packed_if_short(work, group="short"):
    """A cluster's profile says how many jobs of a group share a submission.

    They wait for each other's inputs, so none may need a download or a user's model.
    """

    def name(wildcards):
        is_built_in = wildcards.network in MODELS
        return group if is_built_in and work(wildcards).is_short else None

    return name
