// Step 5 of a patch: write what the plan says.
#pragma once

#include "files/writer.hpp"
#include "game/plan.hpp"

namespace lazuli::command {

/// A file that fails is named, and does not stop the others. Returns the tally of the whole patch,
/// or nothing if two outputs clash, so that nothing was written.
std::optional<Tally> write_patch(const Plan& plan, const Writer& writer, PatchList& list,
                                 unsigned threads);

} // namespace lazuli::command
