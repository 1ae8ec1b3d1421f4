#!/bin/sh
# Usage: build-database.sh PACKAGE.xml DIRECTORY
# Makes a MIME database of one package, for use without installing.
set -eu
mkdir -p "$2/packages"
cp "$1" "$2/packages/"
XDG_DATA_HOME=$(dirname "$2") update-mime-database "$2"
