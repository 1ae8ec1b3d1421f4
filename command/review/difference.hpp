// How one file differs from its template, in words and as JSON.
#pragma once

#include "files/json.hpp"
#include "game/compare.hpp"

namespace lazuli::command {

/// Both forms of one line of output.
struct Difference {
    std::string text;
    Json json;
};

/// For a comparison that has found a change. `name` is the path in the game.
Difference difference_of(const Item& old, const std::string& name, const Comparison& comparison);

} // namespace lazuli::command
