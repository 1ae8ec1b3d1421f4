#pragma once

#include "pictures/png/png.hpp"

#include <lazuli/lzp_stack.hpp>

namespace lazuli::command {

struct OpenRaster {
    Buffer bytes{};
    std::string
        unlike_lazpaint{}; ///< The layers that Krita shows differently, each with the cause.
};

/// `merged` is what the stack looks like.
OpenRaster encode_openraster(const lzp::Stack& stack, const Picture& merged, Effort effort);

} // namespace lazuli::command
