#!/bin/bash
# Spreads a study over a Slurm job array, and merges the parts in a job that waits for it.
#
#   submit.sh PARTS OUT [arguments of bench]
#
# The merged results and the report go to OUT/merged. If parts run out of time, submit the same
# line again: each goes on from its checkpoints.
# SHOCKBENCH is the command to run (default: shockbench). Choose a partition or an account with
# Slurm's own SBATCH_PARTITION and SBATCH_ACCOUNT.
set -euo pipefail
if [[ $# -lt 2 || ! $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "Usage: $0 PARTS OUT [arguments of bench]" >&2
  exit 2
fi
here=$(dirname "$0") parts=$1 out=$2
shift 2
mkdir -p "$out"
export SHOCKBENCH=${SHOCKBENCH:-shockbench}

array=$(sbatch --parsable --array="1-$parts" --output="$out/part-%a.log" "$here/part.sbatch" "$parts" "$out" "$@")
# afterany, not afterok: the merge then names the parts that did not finish.
merge=$(sbatch --parsable --dependency="afterany:${array%%;*}" --output="$out/merge.log" "$here/merge.sbatch" "$parts" "$out")
echo "Submitted the parts as job $array and the merge as job $merge."
