#pragma once

#include "game/findings.hpp"
#include "game/plan.hpp"

namespace lazuli::command {

/// Compares every match of `plan`, on several threads, and writes the results.
Tally carry_out(Plan& plan, const CompareOptions& options, const Writer& writer, Findings& findings,
                unsigned threads);

} // namespace lazuli::command
