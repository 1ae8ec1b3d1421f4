#!/usr/bin/env bash
# Usage: libraries.sh FOLDER
# Builds the libraries of lazuli.exe from Debian's source packages, since Debian has them only for
# Linux. FOLDER gets include, lib and licences, and Meson finds them there through pkg-config.
set -euo pipefail
mkdir -p "$1"/{apt/lists/partial,apt/empty,sources,include,lib/pkgconfig,licences}
prefix=$(realpath "$1")
cd "$prefix/sources"

# apt gets its own list, state and cache here, so that the system's stay as they are.
own_apt=(-qq -o "Dir::Etc::SourceList=$prefix/apt/sources.list" -o "Dir::Cache=$prefix/apt"
    -o "Dir::Etc::SourceParts=$prefix/apt/empty" -o "Dir::State::Lists=$prefix/apt/lists"
    -o "APT::Sandbox::User=$(id -un)")

list_sources() {
    local keys=/usr/share/keyrings/debian-archive-keyring.gpg
    # shellcheck disable=SC2016 # This is apt's own notation.
    apt-get indextargets --format '$(REPO_URI) $(RELEASE) main' 'Origin: Debian' | sort -u |
        sed "s|^|deb-src [signed-by=$keys] |" >"$prefix/apt/sources.list"
    apt-get "${own_apt[@]}" update
}

# fetch PACKAGE: unpacks it into a folder of that name. The security suite comes first, but a mirror
# may lack its sources.
fetch() {
    local suite suites
    [[ ! -d $1 ]] || return 0
    [[ -s $prefix/apt/sources.list ]] || list_sources
    suites=$(awk '{ print ($4 !~ /security/), $4 }' "$prefix/apt/sources.list" | sort | cut -c3-)
    for suite in $suites; do
        grep " $suite " "$prefix/apt/sources.list" >"$prefix/apt/one.list"
        if apt-get "${own_apt[@]}" -o "Dir::Etc::SourceList=$prefix/apt/one.list" \
            source --download-only --only-source "$1" >/dev/null 2>"$prefix/apt/errors"; then
            echo "Taking $1 from $suite."
            dpkg-source --no-check -q --extract "$1"_*.dsc "$1" >/dev/null
            return
        fi
        rm -f "$1"_*
    done
    cat "$prefix/apt/errors" >&2
    echo "The source package $1 could not be fetched." >&2
    return 1
}

# describe NAME PACKAGE [LINE...]: writes the file by which pkg-config knows a library.
describe() {
    local version
    version=$(dpkg-parsechangelog -l "$2/debian/changelog" -S Version | sed 's/^.*://; s/[-+~].*//')
    printf '%s\n' "Name: $1" "Description: $1" "Version: $version" "${@:3}" \
        >"$prefix/lib/pkgconfig/$1.pc"
}

# compile NAME PACKAGE FLAGS FILE...: builds a static library. Its users get FLAGS too.
compile() {
    local name=$1 package=$2 flags="-I$prefix/include $3" objects=$prefix/sources/$1.objects
    [[ ! -f $prefix/lib/pkgconfig/$name.pc ]] || return 0
    mkdir -p "$objects"
    # shellcheck disable=SC2086 # The flags are several words.
    realpath "${@:4}" | (cd "$objects" && xargs -d '\n' -P "$(nproc)" -n 1 \
        x86_64-w64-mingw32-gcc-posix -O2 -w $flags -c)
    x86_64-w64-mingw32-ar rcs "$prefix/lib/lib$name.a" "$objects"/*.o
    describe "$name" "$package" "Cflags: $flags" "Libs: -L$prefix/lib -l$name"
}

for package in zlib libpng1.6 libdeflate lcms2 utf8proc cli11 nlohmann-json3 xxhash; do
    fetch $package
    cp $package/debian/copyright "$prefix/licences/$package.txt"
done

cp zlib/{zlib,zconf}.h libpng1.6/{png,pngconf}.h libdeflate/libdeflate.h utf8proc/utf8proc.h \
    lcms2/include/lcms2{,_plugin}.h xxhash/xxhash.h "$prefix/include" -u
cp -u libpng1.6/scripts/pnglibconf.h.prebuilt "$prefix/include/pnglibconf.h"
cp -ru zlib/contrib/minizip cli11/include/CLI nlohmann-json3/single_include/nlohmann "$prefix/include"

compile zlib zlib '' zlib/{adler32,compress,crc32,deflate,inffast,inflate,inftrees,trees,uncompr,zutil}.c
compile minizip zlib '' zlib/contrib/minizip/{ioapi,zip}.c
compile libpng libpng1.6 '' libpng1.6/png{,error,get,mem,pread,read,rio,rtran,rutil,set,trans}.c \
    libpng1.6/png{wio,write,wtran,wutil}.c
compile libdeflate libdeflate '' libdeflate/lib/{,x86/}*.c
compile lcms2 lcms2 '' lcms2/src/*.c
compile libutf8proc utf8proc -DUTF8PROC_STATIC utf8proc/utf8proc.c
describe CLI11 cli11 "Cflags: -I$prefix/include"
describe nlohmann_json nlohmann-json3 "Cflags: -I$prefix/include"
describe libxxhash xxhash "Cflags: -I$prefix/include"

# Only the tests need GoogleTest, whose sources come with Debian's libgtest-dev.
gtest=/usr/src/googletest/googletest
if [[ -d $gtest && ! -f $prefix/lib/pkgconfig/gtest.pc ]]; then
    x86_64-w64-mingw32-g++-posix -I$gtest -I$gtest/include -c $gtest/src/gtest-all.cc
    x86_64-w64-mingw32-ar rcs "$prefix/lib/libgtest.a" gtest-all.o
    printf '%s\n' "Name: gtest" "Description: gtest" "Version: 1" "Cflags: -I$gtest/include" \
        "Libs: -L$prefix/lib -lgtest" >"$prefix/lib/pkgconfig/gtest.pc"
fi
