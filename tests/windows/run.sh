#!/usr/bin/env bash
# Usage: run.sh LINUX_BUILD WINDOWS_BUILD [COMMAND...]
# Runs the core's tests and the command's tests under Wine, or else COMMAND with lazuli.exe as
# `lazuli`. The Linux build judges the results. With LAZULI_SHORT_RUN, it leaves out the corpus
# and most of the command's tests.
set -euo pipefail
linux=$(realpath "$1")
windows=$(realpath "$2")
tests=$(realpath "$(dirname "$0")/..")

export WINEPREFIX=$windows/wine WINEDEBUG=-all WINEPATH=$windows LC_ALL=C.UTF-8
export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' # No downloads, and no menu entries.
export LAZULI_WINDOWS=$windows
unset DISPLAY WAYLAND_DISPLAY
mkdir -p "$WINEPREFIX" "$windows/bin"
# Debian's `wine` is a longer script, which would take more time than most of the commands.
export WINELOADER=/usr/lib/wine/wine64
# Wine needs some fixed addresses. With address randomisation, Linux sometimes puts the heap there,
# and the program then fails to start.
wine="setarch -R $WINELOADER"
printf '#!/bin/sh\nexec %s "$@"\n' "$wine" >"$windows/bin/wine"
printf '#!/bin/sh\nexec %s "%s" "$@"\n' "$wine" "$windows/lazuli.exe" >"$windows/bin/lazuli"
chmod +x "$windows"/bin/*

# Wine's own processes start now, so that they hold no pipe of a test open.
# The server opens every file. Even as root, it must obey permissions, as it would for a user.
as_a_user=()
if ((EUID == 0)); then as_a_user=(setpriv '--bounding-set=-dac_override,-dac_read_search'); fi
"${as_a_user[@]}" /usr/lib/wine/wineserver64 --persistent </dev/null >/dev/null 2>&1
trap '/usr/lib/wine/wineserver64 --kill' EXIT
"$windows/bin/wine" wineboot </dev/null >/dev/null 2>&1

with_lazuli_exe() {
    # shellcheck disable=SC2016 # The inner shell expands these.
    meson devenv -C "$linux" -w "$PWD" sh -c 'PATH=$LAZULI_WINDOWS/bin:$PATH exec "$@"' sh "$@"
}

if (($# > 2)); then
    with_lazuli_exe "${@:3}"
    exit
fi
files=("$tests"/command/*_test.py)
if [[ -n ${LAZULI_SHORT_RUN-} ]]; then
    files=("$tests"/command/{headers,patch}_test.py)
    unset LAZULI_CORPUS
fi
failed=()
"$windows/bin/wine" "$windows/meson/tests/core/core_test.exe" --gtest_brief=1 || failed+=(core)
for file in "${files[@]}" "$tests/windows/windows_test.py"; do
    with_lazuli_exe /usr/bin/python3 "$file" 2>&1 | sed '/ \.\.\. ok$/d' || failed+=("$file")
done
echo "Failed under Wine: ${failed[*]:-nothing}"
((${#failed[@]} == 0))
