// From the frames that ImageMagick hands over to a file. The whole file is encoded first, so that a
// failure or a refusal leaves the output as it was.
#pragma once

#include "host/magick.hpp"

namespace lazuli::magick {

void write_lzp(const Host& host, Frame* first);
void write_cz(const Host& host, Frame* frame);

} // namespace lazuli::magick
