// Comparing an edit with the pixels of its template.
#pragma once

#include <lazuli/cz_edit.hpp>

namespace lazuli::cz {

/// Whether `edited` shows what `old` does. They have the same size.
bool shows_the_same(const Picture& old, const Header& header, ConstPixelView edited);

std::vector<Mistake> mistakes_in(const DecodedTemplate& decoded, const Header& header,
                                 ConstPixelView edited);

} // namespace lazuli::cz
