#pragma once

#include "lzp/rescue/checks.hpp"

#include <lazuli/lzp_rescue.hpp>

namespace lazuli::lzp {

enum class Decoding {
    Now,   ///< Each picture of the result decodes.
    Later, ///< The caller must find out whether they do.
};

Remains survey(Bytes file, Caution caution, Decoding decoding, const Limits& limits);

} // namespace lazuli::lzp
