// The warnings and refusals of the CZ writer, with remedies in ImageMagick's words.
#pragma once

#include "host/magick.hpp"

#include <lazuli/cz_edit.hpp>

namespace lazuli::magick {

/// Leaves out the warnings about a loss that the user has asked for.
void report_warnings(const Host& host, std::span<const cz::EditWarning> warnings,
                     const cz::Header& header);

std::string explain_refusal(const cz::RefusedEdit& refusal, const cz::Header& header);

} // namespace lazuli::magick
