# shellcheck shell=bash
# Completes the lazuli command. Where it offers nothing, bash offers file names.

_lazuli() {
    local word=$2 before=$3 choices=
    if [[ $before == = ]]; then before=${COMP_WORDS[COMP_CWORD - 2]}; fi
    if [[ $word == = ]]; then word=; fi

    if ((COMP_CWORD == 1)); then
        choices='check convert diff export extract help info install patch uninstall update'
        choices+=' --help --version'
    elif [[ $before == --to ]]; then
        choices='png lzp ora cz cz0 cz1 cz2 cz3 cz4'
    elif [[ $word == -* ]]; then
        case ${COMP_WORDS[1]} in
        convert)
            choices='--discard-layers --force --help --jobs --rescue --show --skip-existing --small --to'
            ;;
        export) choices='--help --indexed --jobs --small' ;;
        update) choices='--help --indexed --jobs --keep-mine --small' ;;
        install) choices='--any-version --help --jobs --true-color' ;;
        uninstall) choices='--help' ;;
        diff) choices='--any-version --edits --help --html --jobs --json --true-color --versions' ;;
        patch) choices='--any-version --discard-layers --force --help --jobs --loose --true-color' ;;
        extract) choices='--discard-layers --force --help --skip-existing --small' ;;
        check) choices='--help --jobs --json' ;;
        info) choices='--help --json' ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _lazuli lazuli
