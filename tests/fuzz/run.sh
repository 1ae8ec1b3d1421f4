#!/bin/sh
# Usage: run.sh FUZZER SEED_DIRECTORY [LIBFUZZER_OPTION...]
# Keeps the inputs that it finds, and any that fails, beside the fuzzer.
set -eu
fuzzer=$1
shift
mkdir -p "$fuzzer.inputs"
exec "$fuzzer" "$fuzzer.inputs" -artifact_prefix="$fuzzer." -max_len=8192 -timeout=10 \
    -print_final_stats=1 "$@"
