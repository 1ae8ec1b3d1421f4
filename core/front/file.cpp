#include "cz/layout.hpp"
#include "lzp/container.hpp"

#include <array>

namespace lazuli {
namespace {

constexpr std::array codecs{&lzp::codec, &cz::codec};

const Codec* find_codec(Bytes file, Match match) noexcept {
    const auto* const found = std::ranges::find_if(
        codecs, [&](const Codec* codec) { return codec->match(file) == match; });
    return found == codecs.end() ? nullptr : *found;
}

const Codec& codec_for(Bytes file) {
    if (const Codec* codec = find_codec(file, Match::Yes)) {
        return *codec;
    }
    refuse_file(file, find_codec(file, Match::TooShortToTell) != nullptr,
                "a LazPaint (LZP) or CZ picture");
}

} // namespace

std::optional<Format> sniff(Bytes file) noexcept {
    const Codec* codec = find_codec(file, Match::Yes);
    return codec != nullptr ? std::optional(codec->format) : std::nullopt;
}

bool begins_a_signature(Bytes start) noexcept {
    return std::ranges::any_of(codecs, [&](const Codec* codec) {
        return match_magic(start, codec->signature) != Match::No &&
               codec->match(start) != Match::No;
    });
}

Info read_info(Bytes file, const Limits& limits) {
    return guarded([&]() -> Info {
        const Codec& codec = codec_for(file);
        return {codec.format, codec.read_size(file, limits)};
    });
}

Picture open_picture(Bytes file, const Limits& limits) {
    return guarded([&] { return codec_for(file).open_picture(file, limits); });
}

Bytes find_thumbnail(Bytes file, const Limits& limits) {
    return guarded([&] {
        const Codec& codec = codec_for(file);
        return codec.find_thumbnail != nullptr ? codec.find_thumbnail(file, limits) : Bytes{};
    });
}

} // namespace lazuli
