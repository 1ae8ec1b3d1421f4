#!/usr/bin/env bash
# Usage: prove-installation.sh LIST_OF_INSTALLED_FILES
# Tries each adapter that is in the list, and says, host by host, what now works.
# shellcheck disable=SC2317,SC2329 # report() calls the trials by name
set -euo pipefail
manifest=$1
sample=$(dirname "$0")/../tests/fixtures/sunset
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
status=0

# Each try_ function takes the path of the installed file.

try_command() {
    "$1" convert "$sample.lzp" "$work/ours.cz0" && "$1" convert "$sample.png" "$work/expected.cz0" &&
        cmp "$work/ours.cz0" "$work/expected.cz0"
}

try_coder() {
    local magick
    magick=$(command -v magick || echo convert)
    "$magick" "$sample.lzp" "$work/out.png" && "$magick" "$work/out.png" -depth 8 "rgba:$work/ours" &&
        "$magick" "$sample.png" -depth 8 "rgba:$work/expected" && cmp "$work/ours" "$work/expected"
}

try_thumbnailer() {
    "$1" "$sample.lzp" "$work/thumbnail.png"
}

try_pixbuf() {
    grep -qF "$1" "$(pkg-config --variable=gdk_pixbuf_cache_file gdk-pixbuf-2.0)"
}

# Loupe and Gwenview have no command line that could prove more than this.
try_glycin() {
    [[ $("$1" --help 2>&1) == *'started by glycin'* ]]
}

try_qt() {
    [[ $(ldd "$1") =~ liblazuli[^[:space:]]*\ =\>\ / ]]
}

# With a profile of its own, so that the user's stays as it is. GIMP 2.10 takes the name twice.
try_gimp() {
    command -v gimp-console >/dev/null || return 0
    local names='"in.lzp"' script
    if [[ $(gimp-console --version) == *' 2.'* ]]; then names+=" $names"; fi
    script="(let* ((image (car (gimp-file-load RUN-NONINTERACTIVE $names)))
                   (layer (car (gimp-image-get-layer-by-name image \"Sun\"))))
              (gimp-message (string-append \"found \" (car (gimp-item-get-name layer)))))"
    cp "$sample.lzp" "$work/in.lzp"
    (cd "$work" && HOME=$work GIMP2_DIRECTORY=$work GIMP3_DIRECTORY=$work timeout 300 gimp-console \
        -i -d -f --batch-interpreter=plug-in-script-fu-eval -b "(catch #f $script)" \
        -b '(gimp-quit 0)' </dev/null >gimp.log 2>&1)
    grep -q 'found Sun' "$work/gimp.log"
}

# report HOST FILE_PATTERN TRIAL WHAT_WORKS [PROGRAM_THAT_IT_NEEDS]
report() {
    local file verdict=$4
    if ! file=$(grep -m1 -- "$2\$" "$manifest"); then
        verdict="no adapter was built"
    elif ! "$3" "$file"; then
        verdict="FAILED; see docs/troubleshooting.md"
        status=1
    elif [[ -n ${5-} ]] && ! command -v "$5" >/dev/null; then
        verdict="is not installed; its adapter is ready"
    fi
    printf '  %-16s %s\n' "$1" "$verdict"
}

echo "Lazuli is installed."
report "File managers" /lazuli-thumbnailer try_thumbnailer "show thumbnails"
report Loupe /lazuli-glycin try_glycin "opens the files" loupe
report "Eye of GNOME" 'pixbufloader-lzp\.so' try_pixbuf "opens the files" eog
report Gwenview '/imageformats/.*\.so' try_qt "opens the files, as do other Qt programs" gwenview
report GIMP /file-lazuli/file-lazuli try_gimp "opens the files, and exports paintings" gimp
report ImageMagick '/lzp\.la' try_coder "reads and writes them"
report lazuli 'bin/lazuli' try_command "converts them. Try: lazuli convert tests/fixtures/sunset.lzp out.png"
exit $status
