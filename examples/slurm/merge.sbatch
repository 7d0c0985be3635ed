#!/bin/bash
#SBATCH --job-name=shockbench-merge
#SBATCH --time=00:30:00
folders=()
for ((part = 1; part <= $1; part++)); do folders+=("$2/part-$part"); done
exec $SHOCKBENCH report "${folders[@]}" --out "$2/merged" --force
