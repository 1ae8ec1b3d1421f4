#pragma once

#include "host/blob.hpp"
#include "host/pixels.hpp"

namespace lazuli::magick {

void read_cz(const Host& host, Input& input, Frame* frame);
std::vector<std::uint8_t> encode_cz(const Host& host, Frame* frame);

/// As in "CZ3".
std::string format_name(const cz::Header& header);

/// The artifact of a frame that comes straight from a CZ file.
constexpr const char* cz_mark = "lazuli:cz";

/// The page geometry that a CZ file is read with.
Page page_for(const cz::Header& header);

} // namespace lazuli::magick
