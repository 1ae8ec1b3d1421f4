// Feeds the loader in pieces. It must give what the core gives for the whole file.
#include "fuzz.hpp"
#include "module.hpp"
#include "support/samples.hpp"

#include <cstring>
#include <numeric>

namespace lazuli::test {
namespace {

void keep_pixels(GdkPixbuf* pixbuf, int /*x*/, int /*y*/, int /*width*/, int /*height*/,
                 gpointer image) {
    const ConstPixelView pixels{reinterpret_cast<const Rgba*>(gdk_pixbuf_read_pixels(pixbuf)),
                                {static_cast<std::uint32_t>(gdk_pixbuf_get_width(pixbuf)),
                                 static_cast<std::uint32_t>(gdk_pixbuf_get_height(pixbuf))}};
    *static_cast<Image*>(image) = Picture(pixels).decode();
}

/// 0x0 if it was refused.
Image load_in_pieces(Bytes input) {
    GdkPixbufModule module{};
    fill_vtable(&module);
    Random random(std::accumulate(input.begin(), input.end(), 0U));
    const std::uint32_t longest = 2U << random.below(12);
    Image image;
    GError* error = nullptr;
    gpointer load = module.begin_load(nullptr, nullptr, keep_pixels, &image, &error);
    while (!input.empty() && error == nullptr) {
        const auto size = std::min(random.below(longest), static_cast<guint>(input.size()));
        module.load_increment(load, input.data(), size, &error);
        input = input.subspan(size);
    }
    module.stop_load(load, error == nullptr ? &error : nullptr);
    require((error == nullptr) == (image.size().area() > 0));
    g_clear_error(&error);
    return image;
}

} // namespace

void fuzz(Bytes input) {
    // The loader has the default limits, under which a fuzzer would spend its time on big pictures.
    const auto area = outcome_of([&] { return read_info(input).size.area(); });
    if (area.index() == 0 && std::get<0>(area) > fuzz_limits.max_pixels) {
        return;
    }
    const auto expected = outcome_of([&] { return open_picture(input).decode(); });
    const Image loaded = std::get<Image>(on_every_variant([&] { return load_in_pieces(input); }));
    require(loaded == (expected.index() == 0 ? std::get<Image>(expected) : Image()));
}

} // namespace lazuli::test
