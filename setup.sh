#!/usr/bin/env bash
set -euo pipefail
cd "$(dirname "$0")"

usage() {
    cat <<'TEXT'
Usage: ./setup.sh install [MESON_OPTION...]       build and install for this desktop
       ./setup.sh uninstall                       remove all that install put in place
       ./setup.sh install-user [MESON_OPTION...]  install the command and the library in ~/.local
       ./setup.sh windows [MESON_OPTION...]       build build-windows/lazuli.exe and a ZIP file
       ./setup.sh test [MESON_OPTION...]          build and run the tests
       ./setup.sh test-windows                    after test: test lazuli.exe under Wine
       ./setup.sh check                           after test and tools: format, lint and test quickly
       ./setup.sh deps                            install the packages that the build needs
       ./setup.sh tools                           install the formatters and linters

Missing Debian packages are installed first, with sudo. install-user and check never use sudo.
TEXT
}

build_packages=(
    g++ meson ninja-build pkgconf zlib1g-dev libpng-dev libxxhash-dev libgdk-pixbuf-2.0-dev
    libmagickcore-dev imagemagick shared-mime-info desktop-file-utils libglib2.0-dev
    libcli11-dev libdeflate-dev liblcms2-dev libminizip-dev libutf8proc-dev nlohmann-json3-dev
)
test_packages=(
    libgtest-dev libbenchmark-dev libqoi-dev time locales libgdk-pixbuf2.0-bin lazpaint-qt5
    nautilus eog bubblewrap adwaita-icon-theme librsvg2-common fonts-dejavu-core libglib2.0-bin
    python3-gi gir1.2-gnomedesktop-4.0 xvfb xauth xdotool dbus-daemon tumbler
    gwenview qtbase5-dev qt6-base-dev geeqie ristretto file libvips-tools python3-wand
    acl exfat-fuse exfatprogs e2fsprogs fuse3 libfuse3-dev ntfs-3g strace git gimp chromium pngquant
)
windows_packages=(
    g++-mingw-w64-x86-64-posix meson ninja-build pkgconf dpkg-dev bzip2 xz-utils zip
    debian-archive-keyring
)
# clang-tidy 22, from Debian 12's security suite, is three times as fast as version 14.
# It needs the Windows compiler's headers to check the Windows files.
tool_packages=(
    git clang-format-14 clang-tidy-22 shellcheck mypy black flake8 g++-mingw-w64-x86-64-posix
)
# Each release of Debian has some of these, or none.
test_packages_by_release=(
    loupe glycin-loaders gir1.2-gly-1 gir1.2-gly-2 libgimp2.0-dev libgimp-3.0-dev
)
# Outside the build directory, so that uninstalling needs no more than this script.
manifest=/var/lib/lazuli/installed-files

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

is_installed() {
    [[ $(dpkg-query --show --showformat='${db:Status-Status} ' "$1" 2>/dev/null) =~ (^| )installed ]]
}

install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "No apt-get here. docs/building.md lists what must be installed already." >&2
        return
    fi
    local package missing=()
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    if ((${#missing[@]} > 0)); then
        as_root apt-get update -qq
        as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends -o Dpkg::Use-Pty=0 "${missing[@]}"
    fi
}

# The plugins are built for each Qt that is here already, and for GIMP if that is.
install_build_packages() {
    if is_installed 'libqt5gui5*'; then build_packages+=(qtbase5-dev); fi
    if is_installed 'libqt6gui6*'; then build_packages+=(qt6-base-dev); fi
    if is_installed gimp; then
        local headers=libgimp2.0-dev
        if is_installed 'libgimp-3.0-0*'; then headers=libgimp-3.0-dev; fi
        build_packages+=("$headers")
    fi
    install_packages "${build_packages[@]}" "$@"
}

install_available_packages() {
    local package available=()
    for package in "$@"; do
        if apt-cache show "$package" 2>/dev/null | grep '^Package:' >/dev/null; then
            available+=("$package")
        fi
    done
    install_packages "${available[@]}"
}

# build FOLDER MESON_OPTION...: each job has its own folder, so that none changes another's options.
build() {
    local again=()
    [[ ! -f $1/build.ninja ]] || again=(--reconfigure)
    # Without dpkg-dev, Meson would choose lib64, where Debian looks for nothing.
    meson setup "${again[@]}" "$1" --libdir=lib "${@:2}"
    meson compile -C "$1"
}

build_for_desktop() {
    local qt=disabled gimp=disabled
    if pkg-config --exists Qt5Gui || pkg-config --exists Qt6Gui; then qt=enabled; fi
    if pkg-config --exists gimp-3.0 || pkg-config --exists 'gimp-2.0 >= 2.10'; then gimp=enabled; fi
    build "$1" --auto-features=enabled -Dqt=$qt -Dgimp=$gimp "${@:2}"
}

build_for_windows() {
    # Source packages are found through the lists of apt, which a new system may not have yet.
    if [[ -z $(apt-get indextargets 'Origin: Debian') ]]; then as_root apt-get update -qq; fi
    command/windows/libraries.sh build-windows/libraries
    printf "[properties]\npkg_config_libdir = '%s'\n" "$PWD/build-windows/libraries/lib/pkgconfig" \
        >build-windows/libraries.ini
    build build-windows/meson --cross-file command/windows/mingw.ini \
        --cross-file build-windows/libraries.ini --auto-features=disabled -Dcommand=enabled \
        -Dunity=on "$@"
    command/windows/package.sh build-windows
}

remove_installed_files() {
    local path datadir files=() directories=()
    while IFS= read -r path; do
        if [[ -d $path ]]; then directories+=("$path"); else files+=("$path"); fi
    done < <(grep -v '^#' "$manifest")
    datadir=$(sed -n 's|/mime/packages/lazuli.xml$||p' "$manifest")
    as_root rm -f "${files[@]}" "$manifest"
    as_root loaders/refresh-caches.sh "$datadir"
    # A folder that held our files alone is only cache now.
    if [[ " ${directories[*]} " == *" $datadir/mime "* && -z $(ls -A "$datadir/mime/packages") ]]; then
        as_root find "$datadir/mime" -mindepth 1 ! -name packages -delete
    fi
    if [[ " ${directories[*]} " == *" $datadir/applications "* &&
        $(ls -A "$datadir/applications") == mimeinfo.cache ]]; then
        as_root rm "$datadir/applications/mimeinfo.cache"
    fi
    as_root rmdir --ignore-fail-on-non-empty "${directories[@]}" "${manifest%/*}"
}

case ${1-} in
deps)
    install_build_packages
    ;;
install)
    # A GNOME without Loupe needs the older viewer.
    if is_installed nautilus && ! is_installed loupe; then build_packages+=(eog); fi
    install_build_packages
    build_for_desktop build-install -Dtests=disabled -Dbenchmarks=disabled -Dunity=on "${@:2}"
    [[ ! -f $manifest ]] || remove_installed_files
    as_root meson install -C build-install --no-rebuild --quiet
    as_root install -D -m 644 build-install/meson-logs/install-log.txt "$manifest"
    as_root rm build-install/meson-logs/install-log.txt
    loaders/prove-installation.sh "$manifest"
    ;;
test)
    install_build_packages "${test_packages[@]}"
    install_available_packages "${test_packages_by_release[@]}"
    build_for_desktop build -Dtests=enabled -Dbenchmarks=enabled "${@:2}"
    meson test -C build --print-errorlogs
    ;;
install-user)
    build build-user --prefix="$HOME/.local" --auto-features=disabled -Dcommand=enabled \
        -Dunity=on "${@:2}"
    meson install -C build-user --no-rebuild --quiet
    echo "Installed. build-user/meson-logs/install-log.txt lists the files."
    ;;
windows)
    install_packages "${windows_packages[@]}"
    build_for_windows "${@:2}"
    ;;
test-windows)
    install_packages "${windows_packages[@]}" libgtest-dev wine wine64
    build_for_windows -Dtests=enabled "${@:2}"
    tests/windows/run.sh build build-windows
    ;;
tools)
    install_packages "${tool_packages[@]}"
    ;;
check)
    .ci/lint --changed build
    meson test -C build --print-errorlogs --no-suite slow
    ;;
uninstall)
    if [[ -f $manifest ]]; then remove_installed_files; fi
    echo "Nothing that ./setup.sh installed of Lazuli is left."
    ;;
-h | --help)
    usage
    ;;
*)
    usage >&2
    exit 2
    ;;
esac
