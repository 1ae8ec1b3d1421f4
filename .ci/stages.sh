# shellcheck shell=bash
# What run and before-release share. Both start in the checkout, as root on Debian 12.

corpus=${LAZULI_CORPUS:-../shared/corpus}
if [[ -d $corpus || -n ${LAZULI_CORPUS-} ]]; then
    LAZULI_CORPUS=$(realpath -e "$corpus")
    export LAZULI_CORPUS
else
    unset LAZULI_CORPUS
    echo "No corpus at $corpus: the tests that compare with it are skipped, and all others run."
fi
export LAZULI_REQUIRE_ALL=1 DEBIAN_FRONTEND=noninteractive
work=$(mktemp -d -p /var/tmp)
trap 'rm -rf --one-file-system "$work"' EXIT

install_tools() {
    apt-get install -y -qq --no-install-recommends -o Dpkg::Use-Pty=0 "$@"
}

# stage NAME COMMAND...: shows the output only if the command fails.
stage() {
    local name=$1 start=$SECONDS verdict=passed
    shift
    "$@" >"$work/$name.log" 2>&1 </dev/null || verdict=FAILED
    [[ $verdict == passed ]] || tail -n 150 "$work/$name.log"
    echo "$name: $verdict in $((SECONDS - start)) s" | tee -a "$work/verdicts"
}

# Fails if any stage has failed.
sum_up() {
    local failed
    failed=$(grep -c FAILED "$work/verdicts" || true)
    echo "$(grep -c passed "$work/verdicts") passed, $failed failed"
    ((failed == 0))
}

apt-get update -qq
stage "first tools" install_tools debootstrap git
