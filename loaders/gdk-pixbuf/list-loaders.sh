#!/bin/sh
# Usage: list-loaders.sh QUERY_TOOL MODULE...
# Prints a loader cache of the given modules, followed by the system's. An installed Lazuli is left
# out, since gdk-pixbuf would prefer it.
set -eu
query=$1
shift
others=$("$query")
for module in "$@"; do
    module=$(realpath "$module")
    LD_PRELOAD=${LAZULI_PRELOAD-} ASAN_OPTIONS=detect_leaks=0 "$query" "$module"
    # Each module has one paragraph.
    others=$(printf '%s\n' "$others" |
        awk -v RS= -v ORS='\n\n' -v name="/${module##*/}" 'index($0, name) == 0')
done
printf '%s\n\n' "$others"
