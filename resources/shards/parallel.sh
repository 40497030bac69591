#!/usr/bin/env bash
# Runs one job as shards under GNU Parallel, and prints the merged result.
#
#     parallel.sh SHARDS FOLDER TASK FLAGS...
#     parallel.sh 64 work census --q 3 --g 'deg <= 5' --delta 'deg <= 8' --l 'deg 1..6' >census.json
#
# FOLDER keeps a result and a checkpoint for each shard, so the same command takes up a run that was interrupted.
# FROBSCOPE names the program. Options for GNU Parallel itself, such as --jobs or --sshlogin, go into PARALLEL; other
# machines need the same program and a shared FOLDER.
set -euo pipefail
if (($# < 3)) || [[ ! $1 =~ ^[1-9][0-9]*$ ]]; then
    echo "Usage: parallel.sh SHARDS FOLDER TASK FLAGS..." >&2
    exit 2
fi
shards=$1
mkdir -p -- "$2"
folder=$(cd -- "$2" && pwd)
shift 2
program=${FROBSCOPE:-frobscope}

# Whole commands go to GNU Parallel, quoted here, so that it expands nothing inside a formula.
for ((i = 0; i < shards; i++)); do
    printf '%q ' "$program" "$@" --threads 1 --json --shard "$i/$shards" --checkpoint "$folder/$i-of-$shards.checkpoint"
    printf '>%q\0' "$folder/$i-of-$shards.json"
done | PARALLEL_SHELL=bash parallel --null || echo "Some shards failed." >&2
"$program" merge "$folder"/*-of-"$shards".json
