# docs/cluster.md explains how to add an account and a partition.
executor: slurm
jobs: 40
local-cores: 2
retries: 2  # each doubles the job's memory and run time
latency-wait: 60
group-components: [short=2, generate=2]  # so many short jobs share a submission, with a core each
