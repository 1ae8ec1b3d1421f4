// What each family adds to the coder. A reader fills `frame`, and may append others.
#pragma once

#include "blob.hpp"
#include "pixels.hpp"

namespace lazuli::magick {

void read_lzp(const Host& host, Input& input, Frame* frame);
std::vector<std::uint8_t> encode_lzp(const Host& host, Frame* frames);

void read_cz(const Host& host, Input& input, Frame* frame);
std::vector<std::uint8_t> encode_cz(const Host& host, Frame* frame);

/// The page geometry that a CZ file is read with.
Page page_for(const cz::Header& header);

/// Says what the file turned out to be, whatever it was called.
inline void set_format(Frame* frame, const std::string& name) {
    CopyMagickString(static_cast<char*>(frame->magick), name.c_str(), sizeof frame->magick);
}

} // namespace lazuli::magick
