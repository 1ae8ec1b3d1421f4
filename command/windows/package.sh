#!/usr/bin/env bash
# Usage: package.sh FOLDER
# Makes FOLDER/lazuli.exe and the ZIP file for a team, from what `./setup.sh windows` has built.
set -euo pipefail
source_tree=$(realpath "$(dirname "$0")/../..")
cd "$1"

x86_64-w64-mingw32-strip -o lazuli.exe meson/command/lazuli.exe
version=$(meson introspect --projectinfo meson | sed 's/.*"version": "\([^"]*\)".*/\1/')
name=lazuli-$version-windows
rm -rf "$name" "$name.zip"
mkdir -p "$name/licences"

cp lazuli.exe "$source_tree"/docs/{painting.md,translating.md,review.png,command.md} "$name"
cp "$source_tree/LICENSE" "$name/LICENSE.txt"
cp libraries/licences/* "$name/licences"
# The compiler's own libraries are linked in too, and Debian's notices refer to these full texts.
cp /usr/share/doc/mingw-w64-common/copyright "$name/licences/mingw-w64.txt"
cp /usr/share/doc/gcc-mingw-w64-base/copyright "$name/licences/gcc.txt"
cp /usr/share/common-licenses/GPL-3 "$name/licences/GPL-3.txt"

zip -qr "$name.zip" "$name"
rm -r "$name"
echo "Built $1/lazuli.exe and $1/$name.zip."
