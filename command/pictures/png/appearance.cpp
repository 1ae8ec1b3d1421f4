// What the chunks of a PNG file say about how its samples look.
#include "pictures/png/chunks.hpp"
#include "pictures/png/png.hpp"

#include <lazuli/error.hpp>

#include <algorithm>
#include <memory>

namespace lazuli::command {
namespace {

constexpr std::size_t depth_offset = 24;

std::optional<ColorSpace> space_by_codes(Bytes chunk) {
    const bool is_full_range_rgb = chunk.size() == 4 && chunk[2] == 0 && chunk[3] == 1;
    return is_full_range_rgb ? ColorSpace::of_codes(chunk[0], chunk[1]) : std::nullopt;
}

/// Returns the decompressed size, or 0 if the zlib stream is damaged or does not fit.
std::size_t inflate_into(std::span<std::uint8_t> room, Bytes stream) {
    const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    std::size_t size = 0;
    const bool done = inflater && libdeflate_zlib_decompress(
                                      inflater.get(), stream.data(), stream.size(), room.data(),
                                      room.size(), &size) == LIBDEFLATE_SUCCESS;
    return done ? size : 0;
}

std::optional<ColorSpace> space_by_profile(Bytes chunk) {
    constexpr std::size_t largest_profile = 16 << 20;
    constexpr std::size_t most_deflate_saves = 1'032;
    Buffer profile(std::min(most_deflate_saves * chunk.size(), largest_profile));
    const auto name_size = static_cast<std::size_t>(std::ranges::find(chunk, 0) - chunk.begin());
    profile.resize(inflate_into(profile, chunk.subspan(std::min(name_size + 2, chunk.size()))));
    return ColorSpace::of_profile(profile);
}

template <std::size_t Count>
std::optional<std::array<double, Count>> fractions_in(Bytes file, std::string_view type) {
    const std::optional<Bytes> chunk = find_chunk(file, type);
    if (!chunk || chunk->size() != 4 * Count) {
        return std::nullopt;
    }
    std::array<double, Count> fractions{};
    for (std::size_t index = 0; index < Count; ++index) {
        fractions[index] = png_get_uint_32(&(*chunk)[4 * index]) / 100'000.0;
    }
    return fractions;
}

/// As in a viewer, the first kind of chunk that can be used counts.
ColorSpace color_space_of(Bytes file) {
    const std::optional<Bytes> codes = find_chunk(file, "cICP");
    const std::optional<Bytes> profile = find_chunk(file, "iCCP");
    std::optional<ColorSpace> space = codes ? space_by_codes(*codes) : std::nullopt;
    if (!space && profile) {
        space = space_by_profile(*profile);
    }
    if (space || find_chunk(file, "sRGB")) {
        return space.value_or(ColorSpace());
    }
    constexpr std::uint8_t unspecified = 2;
    if (codes && codes->size() == 4 && (*codes)[0] != unspecified && (*codes)[1] != unspecified) {
        throw Error(ErrorKind::Unsupported,
                    "its colours are those of HDR or other video, which Lazuli cannot convert: "
                    "save it in sRGB from your editor");
    }
    const auto gamma = fractions_in<1>(file, "gAMA");
    return ColorSpace::of_gamma(gamma ? std::optional((*gamma)[0]) : std::nullopt,
                                fractions_in<8>(file, "cHRM"))
        .value_or(ColorSpace());
}

DecodedPng in_srgb(DecodedPng png, Bytes file, const ColorSpace& space) {
    if (std::vector<Rgba>& palette = png.indexed.palette; !palette.empty()) {
        space.to_srgb(palette);
        std::ranges::transform(png.indexed.indices, png.image.pixels().begin(),
                               [&](std::uint8_t index) { return palette[index]; });
    } else if (file[depth_offset] == 16) {
        space.to_srgb(decode_wide_png(file), png.image.pixels());
    } else {
        space.to_srgb(png.image.pixels());
    }
    return png;
}

} // namespace

DecodedPng decode_png_as_it_looks(Bytes file, const Image* template_pixels) {
    DecodedPng png = decode_png(file);
    if (const ColorSpace space = color_space_of(file); !space.is_srgb()) {
        DecodedPng converted = in_srgb(png, file, space);
        if (template_pixels == nullptr ||
            !is_only_assigned(png.image, converted.image, *template_pixels)) {
            png = std::move(converted);
        }
    }
    if (const std::optional<Bytes> exif = find_chunk(file, "eXIf")) {
        turn_upright(png, *exif);
    }
    return png;
}

} // namespace lazuli::command
