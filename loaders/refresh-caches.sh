#!/bin/sh
# Usage: refresh-caches.sh DATADIR
# Tells the hosts that adapters have come or gone. With DESTDIR, that is a package manager's job.
set -eu
[ -z "${DESTDIR-}" ] || exit 0
PATH=$PATH:/usr/sbin:/sbin

# refresh CACHE COMMAND...: a cache that is absent or someone else's is not ours to mend.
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

# The linker's comes first, since listing a loader loads it.
refresh /etc/ld.so.cache ldconfig
refresh "$(dirname "$(pixbuf gdk_pixbuf_cache_file)")" "$(pixbuf gdk_pixbuf_query_loaders)" --update-cache
refresh "$1/mime/packages" update-mime-database "$1/mime"
refresh /usr/share/applications update-desktop-database -q
