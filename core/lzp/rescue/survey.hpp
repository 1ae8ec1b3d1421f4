#pragma once

#include "lzp/rescue/checks.hpp"

#include <lazuli/lzp_rescue.hpp>

namespace lazuli::lzp {

Remains survey(Bytes file, Caution caution, const Limits& limits);

/// As in `the thumbnail is lost: CAUSE`.
inline std::string loss_of(const std::string& part, const std::string& cause) {
    return printable(part + " is lost: " + cause);
}

} // namespace lazuli::lzp
