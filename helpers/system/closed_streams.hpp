#pragma once

namespace lazuli {

/// Every program calls this before it opens a file. If it was started with standard error closed,
/// as by `2>&-`, the next file would take that stream's place, and messages would be written into
/// that file. A stream that was closed still fails when it is used.
void reserve_closed_streams();

} // namespace lazuli
