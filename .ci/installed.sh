# shellcheck shell=bash
# Checks of an installed Lazuli, for try-install and try-packages. They start in the checkout.

# What installing and then removing must leave as it was.
state_of_hosts() {
    find /usr /etc -xdev -name __pycache__ -prune -o -print | sort
    # The order and the comments of a cache depend on who refreshed it.
    sort "$(pkg-config --variable=gdk_pixbuf_cache_file gdk-pixbuf-2.0)" \
        /usr/share/mime/globs2 /usr/share/applications/mimeinfo.cache | grep '^[^#]'
}

# The main uses and the example, away from the checkout.
try_uses() (
    local scratch flags magick=(convert)
    scratch=$(mktemp -d)
    trap 'rm -r "$scratch"' EXIT
    cp tests/fixtures/sunset.png docs/example.cpp "$scratch"
    cp tests/fixtures/sunset.lzp "$scratch/in.lzp"
    cd "$scratch" || exit

    if pkg-config --atleast-version=7 MagickCore; then magick=(magick convert); fi
    shows_the_sunset() {
        cmp <("${magick[0]}" "$1" -depth 8 rgba:-) <("${magick[0]}" sunset.png -depth 8 rgba:-)
    }
    "${magick[@]}" in.lzp out.png
    shows_the_sunset out.png
    lazuli-thumbnailer -s 320 in.lzp thumbnail.png
    shows_the_sunset thumbnail.png
    lazuli convert in.lzp command.png
    shows_the_sunset command.png
    grep -q '^"lzp"' "$(pkg-config --variable=gdk_pixbuf_cache_file gdk-pixbuf-2.0)"
    if command -v gdk-pixbuf-csource >/dev/null; then
        cmp <(gdk-pixbuf-csource --raw in.lzp) <(gdk-pixbuf-csource --raw thumbnail.png)
    fi

    read -ra flags < <(pkg-config --cflags --libs lazuli)
    c++ -std=c++20 example.cpp "${flags[@]}" -o example
    ./example in.lzp shown.lzp | grep 'Sun: Screen'
)
