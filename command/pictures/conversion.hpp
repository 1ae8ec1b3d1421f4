// One picture, from its bytes to those of another format.
#pragma once

#include "messages/advice.hpp"
#include "pictures/input.hpp"
#include "pictures/target.hpp"

#include <lazuli/cz_template.hpp>

namespace lazuli::command {

struct Recipe {
    Target target{};
    std::optional<std::string> show{}; ///< A list of layers.
    Effort effort = Effort::Fast;
};

struct Converted {
    Buffer bytes{};
    std::vector<Warning> warnings{};
    bool is_unchanged = false; ///< Then the bytes are the original's.
};

/// `original` is the whole of a template, or empty. If it is a PNG, so is the result.
Converted convert(Input& input, const Recipe& recipe, Bytes original);

} // namespace lazuli::command
