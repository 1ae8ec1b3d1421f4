// Finds the chunks by which a PNG file declares its gamma.
#include "png/chunks.hpp"
#include "png/png.hpp"

#include <lazuli/png.hpp>

#include <algorithm>

namespace lazuli::command {
namespace {

/// Empty if the profile is damaged or large. A linear profile has no tables, so it is small.
Buffer profile_in(Bytes chunk) {
    Buffer profile(64 << 10);
    const auto name_size = static_cast<std::size_t>(std::ranges::find(chunk, 0) - chunk.begin());
    profile.resize(inflate_into(profile, chunk.subspan(std::min(name_size + 2, chunk.size()))));
    return profile;
}

} // namespace

bool declares_linear_gamma(Bytes file) {
    PngColorChunks found;
    std::optional<Bytes> packed_profile;
    Bytes chunks = file.subspan(std::min(png_signature_size, file.size()));
    for (auto chunk = take_chunk(chunks); chunk && chunk->type != "IDAT";
         chunk = take_chunk(chunks)) {
        if (chunk->type == "cICP" && chunk->data.size() > 1) {
            found.transfer = chunk->data[1];
        } else if (chunk->type == "iCCP") {
            packed_profile = chunk->data;
        } else if (chunk->type == "sRGB") {
            found.has_srgb = true;
        } else if (chunk->type == "gAMA" && chunk->data.size() == 4) {
            found.gamma = png_get_uint_32(chunk->data.data()) / 100'000.0;
        }
    }
    Buffer profile;
    if (packed_profile) {
        found.profile = profile = profile_in(*packed_profile);
    }
    return has_linear_gamma(found);
}

} // namespace lazuli::command
