// What each family adds to the coder. A reader fills `frame`, and may append others.
#pragma once

#include "blob.hpp"
#include "pixels.hpp"

namespace lazuli::magick {

using FrameList = std::span<Frame* const>;

void read_lzp(const Host& host, Input& input, Frame* frame);
std::vector<std::uint8_t> encode_lzp(const Host& host, FrameList frames);

void read_cz(const Host& host, Input& input, Frame* frame);
std::vector<std::uint8_t> encode_cz(const Host& host, Frame* frame);

/// As in "CZ3".
std::string format_name(const cz::Header& header);

/// The artifact of a frame that comes straight from a CZ file.
constexpr const char* cz_mark = "lazuli:cz";
/// That of an LZP file's flat picture. It says what the picture lacks.
constexpr const char* flattened_mark = "lazuli:flattened";

/// The page geometry that a CZ file is read with.
Page page_for(const cz::Header& header);

/// Says what the file turned out to be, whatever it was called.
inline void set_format(Frame* frame, const std::string& name) {
    CopyMagickString(static_cast<char*>(frame->magick), name.c_str(), sizeof frame->magick);
}

} // namespace lazuli::magick
