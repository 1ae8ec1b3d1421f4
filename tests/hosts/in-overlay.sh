#!/bin/sh
# Usage: in-overlay.sh BUILD_DIRECTORY COMMAND...
# Installs the build into a private overlay of the system, and runs COMMAND on a desktop there.
set -eu

skip() {
    echo "Cannot run the desktop test: $1."
    [ -z "${LAZULI_REQUIRE_ALL+set}" ] || exit 1
    exit 77
}

if [ -z "${LAZULI_OVERLAY-}" ]; then
    unshare --mount true || skip "it needs root"
    for program in xvfb-run dbus-run-session xdotool bwrap; do
        command -v "$program" >/dev/null || skip "$program is not installed"
    done
    LAZULI_OVERLAY=$(mktemp -d)
    export LAZULI_OVERLAY
    trap 'rmdir "$LAZULI_OVERLAY"' EXIT
    # In a process namespace too, so that whatever the desktop starts ends with it.
    unshare --mount --pid --fork --kill-child --mount-proc "$0" "$@"
    exit
fi

mount -t tmpfs tmpfs "$LAZULI_OVERLAY"
for directory in /etc /usr /var/cache; do
    layers=$LAZULI_OVERLAY$directory
    mkdir -p "$layers/upper" "$layers/work"
    mount -t overlay -o "lowerdir=$directory,upperdir=$layers/upper,workdir=$layers/work" \
        overlay "$directory"
done

unset GDK_PIXBUF_MODULE_FILE MAGICK_CODER_MODULE_PATH MAGICK_CONFIGURE_PATH GLYCIN_DATA_DIR \
    QT_PLUGIN_PATH XDG_DATA_DIRS \
    XDG_CACHE_HOME XDG_CONFIG_HOME XDG_DATA_HOME LD_LIBRARY_PATH WAYLAND_DISPLAY
# Installing overwrites most of another Lazuli. These files could stay, and be preferred.
for prefix in /usr /usr/local; do
    rm -f "$prefix"/lib/liblazuli.so* "$prefix"/lib/*/liblazuli.so* \
        "$prefix"/share/thumbnailers/lazuli.thumbnailer \
        "$prefix"/share/glycin-loaders/*/conf.d/lazuli.conf
done
meson install -C "$1" --no-rebuild --quiet
shift

export HOME="$LAZULI_OVERLAY/home" XDG_RUNTIME_DIR="$LAZULI_OVERLAY/run"
mkdir -m 700 "$HOME" "$XDG_RUNTIME_DIR"
export GSK_RENDERER=cairo GTK_A11Y=none NO_AT_BRIDGE=1 GSETTINGS_BACKEND=memory GIO_USE_VFS=local
xvfb-run -a -s '-screen 0 1280x800x24' dbus-run-session "$@"
