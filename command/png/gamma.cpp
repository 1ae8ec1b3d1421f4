// A PNG file can declare its gamma in four kinds of chunk. This file reads them.
#include "png/chunks.hpp"
#include "png/png.hpp"

#include <algorithm>
#include <map>

namespace lazuli::command {
namespace {

bool is_about_one(std::uint64_t gamma, std::uint64_t unit) {
    return 10 * gamma >= 9 * unit && 10 * gamma <= 11 * unit;
}

/// Bytes past the end are 0.
std::uint32_t number_at(Bytes bytes, std::size_t offset) {
    std::uint32_t number = 0;
    for (std::size_t at = offset; at < offset + 4; ++at) {
        number = number << 8 | (at < bytes.size() ? bytes[at] : 0U);
    }
    return number;
}

bool has_word_at(Bytes bytes, std::size_t offset, std::string_view word) {
    return number_at(bytes, offset) == number_at(bytes_of(word), 0);
}

bool is_linear_curve(Bytes profile, std::size_t at) {
    const std::uint32_t form = number_at(profile, at + 8);
    const std::uint32_t gamma = number_at(profile, at + 12);
    if (has_word_at(profile, at, "curv")) {
        return form == 0 || (form == 1 && is_about_one(gamma >> 16, 1 << 8));
    }
    return has_word_at(profile, at, "para") && is_about_one(gamma, 1 << 16);
}

/// Judges an ICC profile by the tone curve of its red or grey channel.
bool is_linear_profile(Bytes chunk) {
    constexpr std::size_t first_tag = 132;
    constexpr std::size_t tag_size = 12;
    Buffer profile(64 << 10); // A linear profile has no tables, so it is smaller than this.
    const auto name_size = static_cast<std::size_t>(std::ranges::find(chunk, 0) - chunk.begin());
    profile.resize(inflate_into(profile, chunk.subspan(std::min(name_size + 2, chunk.size()))));
    const std::size_t end =
        std::min(profile.size(), first_tag + tag_size * number_at(profile, first_tag - 4));
    for (std::size_t tag = first_tag; tag < end; tag += tag_size) {
        if (has_word_at(profile, tag, "rTRC") || has_word_at(profile, tag, "kTRC")) {
            return is_linear_curve(profile, number_at(profile, tag + 4));
        }
    }
    return false;
}

} // namespace

bool declares_linear_gamma(Bytes file) {
    constexpr std::uint8_t linear_transfer = 8;
    std::map<std::string_view, std::optional<Bytes>> found{
        {"cICP", {}}, {"iCCP", {}}, {"sRGB", {}}, {"gAMA", {}}};
    Bytes chunks = file.subspan(std::min(png_signature_size, file.size()));
    for (auto chunk = take_chunk(chunks); chunk && chunk->type != "IDAT";
         chunk = take_chunk(chunks)) {
        if (found.contains(chunk->type)) {
            found[chunk->type] = chunk->data;
        }
    }
    // The chunks are tried in their order of priority.
    if (const auto code = found["cICP"]) {
        return code->size() > 1 && (*code)[1] == linear_transfer;
    }
    if (const auto profile = found["iCCP"]) {
        return is_linear_profile(*profile);
    }
    return !found["sRGB"] && is_about_one(number_at(found["gAMA"].value_or(Bytes()), 0), 100'000);
}

} // namespace lazuli::command
