#!/bin/sh
# Usage: list-loaders.sh QUERY_TOOL MODULE...
# Prints a loader cache of the given modules, followed by the system's.
set -eu
query=$1
shift
for module in "$@"; do
    module=$(realpath "$module")
    LD_PRELOAD=${LAZULI_PRELOAD-} ASAN_OPTIONS=detect_leaks=0 "$query" "$module"
done
"$query"
