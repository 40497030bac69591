#!/usr/bin/env bash
# Runs one job as a Slurm job array, with one shard for each task of the array, which must count from 0.
#
#     sbatch --array=0-63 slurm.sh FOLDER TASK FLAGS...
#     frobscope merge FOLDER/*-of-64.json        # once all have ended
#
# A task that is requeued resumes from its checkpoint. To submit only some tasks again, set SHARDS to the number of
# all. FROBSCOPE names the program. This script has not been tried on a cluster.
#
#SBATCH --job-name=frobscope
#SBATCH --cpus-per-task=1
#SBATCH --mem=500M
#SBATCH --requeue
set -euo pipefail
if (($# < 2)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
    echo "Usage: sbatch --array=0-N slurm.sh FOLDER TASK FLAGS..." >&2
    exit 2
fi
shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}
mkdir -p -- "$1"
part=$1/$SLURM_ARRAY_TASK_ID-of-$shards
shift
"${FROBSCOPE:-frobscope}" "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" --json --shard "$SLURM_ARRAY_TASK_ID/$shards" \
    --checkpoint "$part.checkpoint" >"$part.json"
