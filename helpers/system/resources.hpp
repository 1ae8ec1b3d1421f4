// The processors and the memory that a program works with.
#pragma once

namespace lazuli {

/// The processors that this process may use.
unsigned core_count();

/// Tells the allocator, for the whole process, to keep up to 64 MiB of freed memory for any thread
/// to use again. The system takes longer to hand out fresh pages than Lazuli takes to decode a
/// picture into them.
void keep_freed_memory();

} // namespace lazuli
