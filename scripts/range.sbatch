#!/usr/bin/env bash
#SBATCH --job-name=rangehull
#SBATCH --array=1-16
#SBATCH --cpus-per-task=1
#SBATCH --time=1:00:00
#
# Outlines one share of the sets in each task of a job array. `rangehull` must be on the PATH.
#
#   sbatch --wait range.sbatch FOLDER INPUT... --max-edge LEN [FLAGS]
#   rangehull merge FOLDER/*.shard -o out
#
# --array=1-N sets the number of shards. To run only some of them again, say how many there are:
#
#   SHARDS=16 sbatch --wait --array=3,7 range.sbatch FOLDER INPUT... --max-edge LEN [FLAGS]
set -euo pipefail
folder=${1:?Give the folder for the shards, then the input and flags of rangehull range.}
shift
exec rangehull range "$@" --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" -o "$folder/$SLURM_ARRAY_TASK_ID.shard"
