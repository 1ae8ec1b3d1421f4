#!/bin/sh
# Usage: refresh-caches.sh DATADIR
# Updates the system's caches after adapters were installed or removed. With DESTDIR, the package
# manager does that.
set -eu
[ -z "${DESTDIR-}" ] || exit 0
PATH=$PATH:/usr/sbin:/sbin

# refresh CACHE COMMAND...: runs COMMAND only if CACHE exists and this user may write to it.
refresh() {
    cache=$1
    shift
    if [ -w "$cache" ] && command -v "$1" >/dev/null; then
        "$@"
    fi
}

pixbuf() {
    pkg-config --variable="$1" gdk-pixbuf-2.0 2>/dev/null || true
}

# The linker's cache comes first, since gdk-pixbuf loads each loader in order to list it.
refresh /etc/ld.so.cache ldconfig
refresh "$(dirname "$(pixbuf gdk_pixbuf_cache_file)")" "$(pixbuf gdk_pixbuf_query_loaders)" --update-cache
refresh "$1/mime/packages" update-mime-database "$1/mime"
refresh /usr/share/applications update-desktop-database -q
