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
    (cd "$root" && timeout 420 snakemake --directory "$work/$name" \
        --configfile tests/workflow/tiny.yaml "$@" >"$work/$name.log" 2>&1)
}
build local --cores 2
# Without accounting there is no sacct, so states come from squeue.
cluster=(--profile profiles/slurm --slurm-status-command squeue
    --slurm-init-seconds-before-status-checks 2 --seconds-between-status-checks 2)

# First a run with another seed. When it is killed, some jobs wait, and one ends unrecorded.
(cd "$root" && exec snakemake --directory "$work/cluster" --configfile tests/workflow/tiny.yaml \
    "${cluster[@]}" --config seed=1 >"$work/killed.log" 2>&1) &
killed=$!
for _ in $(seq 600); do
    [ "$(squeue --noheader | wc -l)" -ge 3 ] && break
    sleep 0.1
done
kill -9 $killed
wait $killed 2>/dev/null || true
scontrol hold "$(squeue --noheader --format %i | sort -n | tail -n 1)" # to outlast the restart
for _ in $(seq 600); do
    grep -qs JobState=COMPLETED "$work/jobs" && break
    sleep 0.1
done
build cluster "${cluster[@]}"
grep -q "cancelling the SLURM jobs of a run that was killed" "$work/cluster.log" ||
    refuse "the killed run's jobs were not cancelled"

diff -r "$work/local/results/tables" "$work/cluster/results/tables"
diff -r "$work/local/results/figures" "$work/cluster/results/figures"
run=$(sed -n 's/^SLURM run ID: //p' "$work/cluster.log")
submitted=$(grep -c "Name=$run JobState=COMPLETED" "$work/jobs")
heavy=$(find "$work"/cluster/results/logs/{remove,rewire,measure} -name '*.log' | wc -l)
[ "$submitted" -eq $(((heavy + 1) / 2)) ] ||
    refuse "SLURM ran $submitted submissions, but $heavy short jobs should go two to one"

# A user's own strategy and model run there too.
own=(examples/own_method/config.yaml --config 'figure1={models: [geometric], strategies: [peripheral]}')
build local "${own[@]}" --cores 2 -- results/own_method/tables/figure1.csv
build cluster "${own[@]}" "${cluster[@]}" -- results/own_method/tables/figure1.csv
diff "$work"/{local,cluster}/results/own_method/tables/figure1.csv

# A job fails, as its log cannot be written. That must not bar a later run from another machine.
log=$work/cluster/results/logs/generate/figure4/ba.log
mkdir -p "$(dirname "$log")" && ln -s /dev/full/none "$log"
! build cluster results/networks/figure4/ba.npz --force --retries 0 "${cluster[@]}" ||
    refuse "the job did not fail"
[ ! -e "$work/cluster/results/.slurm-run" ] || refuse "a run that merely failed left its record"
echo "After a killed run, SLURM ran $heavy jobs in $submitted submissions, and all tables and figures equal the local run's."
