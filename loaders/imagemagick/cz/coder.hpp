#pragma once

#include "host/blob.hpp"
#include "host/pixels.hpp"

namespace lazuli::magick {

void read_cz(const Host& host, Input& input, Frame* frame);
std::vector<std::uint8_t> encode_cz(const Host& host, Frame* frame);

/// For example, "CZ3".
std::string format_name(const cz::Header& header);

/// A frame has this artifact if it was read from a CZ file in this process.
constexpr const char* cz_mark = "lazuli:cz";

/// The page geometry that a CZ file is read with.
Page page_for(const cz::Header& header);

} // namespace lazuli::magick
