// What the writer of CZ warns of, and the remedies in ImageMagick's words.
#pragma once

#include "host/magick.hpp"

#include <lazuli/cz_template.hpp>

namespace lazuli::magick {

/// But for those that the user has asked for.
void report_losses(const Host& host, std::span<const cz::Loss> losses, const cz::Header& header,
                   const cz::Template& model);
void report_mistakes(const Host& host, std::span<const cz::Mistake> mistakes);
void report_linear_gamma(const Host& host, const Frame* frame);

} // namespace lazuli::magick
