#pragma once

#include "common/codec.hpp"

namespace lazuli::cz {

extern const Codec codec;

} // namespace lazuli::cz
