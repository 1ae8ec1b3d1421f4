#include "common/codec.hpp"
#include "common/errors.hpp"
#include "cz/codec.hpp"
#include "lzp/codec.hpp"
#include "thumbnail/png.hpp"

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
    if (file.empty()) {
        throw CutOffError("the file is empty", 1);
    }
    const Place header{"file header", 0};
    if (find_codec(file, Match::TooShortToTell) != nullptr) {
        throw CutOffError(
            header.describe("cut off after " + std::to_string(file.size()) + " bytes"),
            file.size() + 1);
    }
    header.fail(ErrorKind::NotThisFormat, "not a LazPaint (LZP) or CZ picture");
}

} // namespace

void require_format(Bytes file, Format format, const char* name) {
    if (codec_for(file).format != format) {
        Place{"file header", 0}.fail(ErrorKind::NotThisFormat, std::string("not ") + name);
    }
}

std::optional<Format> sniff(Bytes file) noexcept {
    const Codec* codec = find_codec(file, Match::Yes);
    return codec != nullptr ? std::optional(codec->format) : std::nullopt;
}

Info read_info(Bytes file, const Limits& limits) try {
    const Codec& codec = codec_for(file);
    return {codec.format, codec.read_size(file, limits)};
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

Picture open_picture(Bytes file, const Limits& limits) try {
    return codec_for(file).open_picture(file, limits);
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

Bytes find_thumbnail(Bytes file, const Limits& limits) try {
    const Codec& codec = codec_for(file);
    return codec.find_thumbnail != nullptr ? codec.find_thumbnail(file, limits) : Bytes{};
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

std::optional<Picture> open_thumbnail(Bytes file, const Limits& limits) try {
    const Bytes png = find_thumbnail(file, limits);
    if (png.empty()) {
        return std::nullopt;
    }
    const auto offset = static_cast<std::uint64_t>(png.data() - file.data());
    return open_png(png, {"embedded thumbnail", offset}, limits);
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

} // namespace lazuli
