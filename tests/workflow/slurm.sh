#!/usr/bin/env bash
# Start a one-machine SLURM on loopback, run a small config through profiles/slurm, compare its
# results with a local run's, and stop it. Needs root, and Debian's slurmctld, slurmd, slurm-client
# and munge. Run it as: ./run tests/workflow/slurm.sh
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
conf=/etc/slurm/slurm.conf # the srun inside a job looks nowhere else

refuse() {
    echo "slurm.sh: $1" >&2
    exit 1
}
[ "$(id -u)" -eq 0 ] || refuse "it must run as root"
command -v slurmctld slurmd munged >/dev/null || refuse "SLURM is not installed"
if [ -e $conf ] || [ -n "${SLURM_CONF:-}" ] || pgrep -x 'slurm(ctl)?d' >/dev/null; then
    refuse "this machine already has a SLURM configuration or daemon, which it will not touch"
fi

work=$(mktemp -d)
chmod 755 "$work"
daemons=()
stop() {
    local status=$?
    if [ "$status" -ne 0 ]; then tail -n 30 "$work"/*.log >&2 || true; fi
    timeout 5 scancel --user root 2>/dev/null || true
    kill "${daemons[@]}" 2>/dev/null || true
    wait
    rm -rf "$conf" "$work"
}
trap stop EXIT

host=$(hostname -s)
mkdir -p "$(dirname $conf)" "$work"/{state,spool,local,cluster}
cat >$conf <<EOF
ClusterName=spectralgap
SlurmctldHost=$host(127.0.0.1)
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket=$work/munge.socket
SlurmUser=root
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
JobCompType=jobcomp/filetxt
JobCompLoc=$work/jobs
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
KillWait=2
SelectType=select/cons_tres
SelectTypeParameters=CR_Core_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
PartitionName=test Nodes=$host Default=YES State=UP
EOF

(umask 077 && head -c 128 /dev/urandom >"$work/munge.key")
munged --foreground --force --key-file "$work/munge.key" --socket "$work/munge.socket" \
    --pid-file "$work/munge.pid" --seed-file "$work/munge.seed" >"$work/munge.log" 2>&1 &
daemons+=($!)
sleep 1
slurmctld -D >"$work/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D -N "$host" >"$work/slurmd.log" 2>&1 &
daemons+=($!)
for _ in $(seq 30); do
    [ "$(sinfo --noheader --format %t 2>/dev/null)" = idle ] && ready=yes && break
    sleep 1
done
[ -n "${ready:-}" ] || refuse "SLURM did not start"

build() {
    local name=$1
    shift
    (cd "$root" && timeout 420 ./run snakemake --directory "$work/$name" \
        --configfile tests/workflow/tiny.yaml "$@" >"$work/$name.log" 2>&1)
}
build local --cores 2
# Without accounting there is no sacct, so states come from squeue.
cluster=(--profile profiles/slurm --slurm-status-command squeue
    --slurm-init-seconds-before-status-checks 2 --seconds-between-status-checks 2)

# First a run with another seed. It is killed, and one of its jobs is held until the next has ended.
(cd "$root" && exec ./run snakemake --directory "$work/cluster" --configfile tests/workflow/tiny.yaml \
    "${cluster[@]}" --config seed=1 >"$work/killed.log" 2>&1) &
killed=$!
for _ in $(seq 600); do
    held=$(squeue --noheader --states PENDING --format %i | sort -n | tail -n 1)
    [ "$(squeue --noheader | wc -l)" -ge 3 ] && [ -n "$held" ] && scontrol hold "$held" && break
    sleep 0.1
done
kill -9 $killed
wait $killed 2>/dev/null || true
until_no_job() {
    for _ in $(seq 600); do
        squeue --noheader --format "%i %r" | grep -qv JobHeld || return 0
        sleep 0.2
    done
    refuse "the killed run's jobs did not end"
}
until_no_job
build cluster "${cluster[@]}"
stored() { (cd "$work/cluster/results" && find networks runs accuracy rewiring -type f -exec cksum {} + | sort); }
before=$(stored)
scontrol release "$held"
sleep 1
until_no_job
grep -q "JobId=$held .*JobState=FAILED" "$work/jobs" || refuse "the killed run's job did not fail"
[ "$(stored)" = "$before" ] || refuse "the killed run's job changed the results"

diff -r "$work/local/results/tables" "$work/cluster/results/tables"
diff -r "$work/local/results/figures" "$work/cluster/results/figures"
run=$(sed -n 's/^SLURM run ID: //p' "$work/cluster.log")
submitted=$(grep -c "Name=$run JobState=COMPLETED" "$work/jobs")
heavy=$(find "$work"/cluster/results/logs/{generate,remove,rewire,measure} -name '*.log' | wc -l)
[ "$submitted" -lt "$heavy" ] ||
    refuse "SLURM ran $submitted submissions for $heavy jobs, but short ones should go two to one"

# A user's own strategy and model run there too.
build local tests/workflow/own.yaml --cores 2 -- leaderboard
build cluster tests/workflow/own.yaml "${cluster[@]}" -- leaderboard
without_seconds() { sed -E 's/,[^,]*,"damped[^"]*"(,[^,]*){2}$//' "$work/$1/results/own/comparisons/leaderboard.csv"; }
diff <(without_seconds local) <(without_seconds cluster)

echo "After a killed run, SLURM ran $heavy jobs in $submitted submissions, and all tables and figures equal the local run's."
