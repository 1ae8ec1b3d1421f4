#pragma once

#include <lazuli/lzp_stack.hpp>

namespace lazuli::lzp {

/// The one check for damage that leaves every part well-formed. `flat` has the size of the canvas.
/// This decodes it, and each layer that is drawn, once.
bool shows_the_same(const Stack& stack, const Picture& flat);

} // namespace lazuli::lzp
