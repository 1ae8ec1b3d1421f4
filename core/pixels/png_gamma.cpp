#include <lazuli/png.hpp>

#include <algorithm>
#include <string_view>

namespace lazuli {
namespace {

bool is_about_one(double gamma) {
    return gamma >= 0.9 && gamma <= 1.1;
}

/// An ICC profile's numbers are big-endian. Bytes past the end count as 0.
std::uint32_t number_at(Bytes profile, std::uint64_t offset) {
    std::uint32_t number = 0;
    for (std::uint64_t at = offset; at < offset + 4; ++at) {
        number = number << 8 | (at < profile.size() ? profile[at] : 0U);
    }
    return number;
}

bool has_word_at(Bytes profile, std::uint64_t offset, std::string_view word) {
    return offset + word.size() <= profile.size() &&
           std::ranges::equal(profile.subspan(offset, word.size()), word);
}

bool is_linear_curve(Bytes profile, std::uint64_t at) {
    const std::uint32_t points = number_at(profile, at + 8);
    const std::uint32_t gamma = number_at(profile, at + 12);
    if (has_word_at(profile, at, "curv")) {
        return points == 0 || (points == 1 && is_about_one((gamma >> 16) / 256.0));
    }
    return has_word_at(profile, at, "para") && is_about_one(gamma / 65'536.0);
}

/// Judges an ICC profile by the tone curve of its red or grey channel.
bool is_linear_profile(Bytes profile) {
    constexpr std::uint64_t first_tag = 132;
    constexpr std::uint64_t tag_size = 12;
    const std::uint64_t end = std::min<std::uint64_t>(
        profile.size(), first_tag + tag_size * number_at(profile, first_tag - 4));
    for (std::uint64_t tag = first_tag; tag < end; tag += tag_size) {
        if (has_word_at(profile, tag, "rTRC") || has_word_at(profile, tag, "kTRC")) {
            return is_linear_curve(profile, number_at(profile, tag + 4));
        }
    }
    return false;
}

} // namespace

bool has_linear_gamma(const PngColorChunks& chunks) noexcept {
    constexpr std::uint8_t linear_transfer = 8;
    if (chunks.transfer) {
        return *chunks.transfer == linear_transfer;
    }
    if (chunks.profile) {
        return is_linear_profile(*chunks.profile);
    }
    return !chunks.has_srgb && is_about_one(chunks.gamma);
}

} // namespace lazuli
