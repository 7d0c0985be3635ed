#!/bin/bash
#SBATCH --job-name=shockbench-part
#SBATCH --cpus-per-task=2
#SBATCH --time=04:00:00
#SBATCH --open-mode=append
# A minute before the limit, SIGTERM makes shockbench save a checkpoint and stop.
#SBATCH --signal=B:TERM@60
parts=$1 out=$2
shift 2
# exec, so that the signal reaches it. SHOCKBENCH may be several words.
exec $SHOCKBENCH bench "$@" --shard "$SLURM_ARRAY_TASK_ID/$parts" --workers "$SLURM_CPUS_PER_TASK" \
  --out "$out/part-$SLURM_ARRAY_TASK_ID" --resume
