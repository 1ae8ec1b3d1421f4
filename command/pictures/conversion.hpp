// One picture, from its bytes to those of another format.
#pragma once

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
    std::vector<std::string> warnings{};
};

/// `original` is the whole of a CZ template, or empty.
Converted convert(Input& input, const Recipe& recipe, Bytes original);

} // namespace lazuli::command
