#pragma once

#include "common/codec.hpp"

namespace lazuli::lzp {

extern const Codec codec;

} // namespace lazuli::lzp
