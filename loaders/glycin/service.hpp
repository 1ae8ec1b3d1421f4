#pragma once

#include "protocol.hpp"

namespace lazuli::glycin {

/// Answers the client on `socket` until the client disconnects.
void serve(int socket, Protocol protocol);

} // namespace lazuli::glycin
