#!/bin/sh
# Usage: build-data-dir.sh CONFIGURATION DIRECTORY
# Makes a directory for GLYCIN_DATA_DIR. Setting that variable hides the system's loaders, so the
# directory gets links to them too.
set -eu
rm -rf "$2"
for protocol in 1+ 2+; do
    folder=glycin-loaders/$protocol/conf.d
    mkdir -p "$2/$folder"
    cp "$1" "$2/$folder/lazuli.conf"
    for other in /usr/share/"$folder"/*.conf; do
        [ ! -e "$other" ] || [ "${other##*/}" = lazuli.conf ] || ln -s "$other" "$2/$folder"
    done
done
