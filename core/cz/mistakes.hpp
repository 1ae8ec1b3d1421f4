#pragma once

#include <lazuli/cz_edit.hpp>

namespace lazuli::cz {

/// What the painter probably did not mean. `header` is the one that `edited` is to be written with.
std::vector<EditWarning> mistakes_in(const DecodedTemplate& decoded, const Header& header,
                                     ConstPixelView edited);

} // namespace lazuli::cz
