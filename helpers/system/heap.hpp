#pragma once

namespace lazuli {

/// From now on, up to 64 MiB of freed memory is kept for any thread to use again. The system takes
/// longer to hand out fresh pages than Lazuli takes to decode a picture into them.
void keep_freed_memory();

} // namespace lazuli
