// What the fuzz targets share. Each defines fuzz(), and libFuzzer calls it through entry.cpp.
#pragma once

#include "ground/instruction_set.hpp"

#include <lazuli/lazuli.hpp>

#include <cstdlib>
#include <variant>

namespace lazuli::test {

void fuzz(Bytes input);

/// Small, so that no input takes long.
constexpr Limits fuzz_limits{.max_pixels = 1 << 16,
                             .max_layers = 64,
                             .max_stack_pixels = 1 << 18,
                             .max_directory_entries = 2'000,
                             .max_directory_bytes = 1 << 20};

inline void require(bool condition) {
    if (!condition) {
        std::abort();
    }
}

/// The result of `work`, or the message with which it was refused.
template <typename Work>
std::variant<std::invoke_result_t<Work>, std::string> outcome_of(const Work& work) {
    try {
        return work();
    } catch (const Error& error) {
        return error.what();
    }
}

/// Runs `work` with every version of the kernels, which must all agree.
auto on_every_variant(const auto& work) {
    instruction_set_in_use() = 0;
    auto expected = outcome_of(work);
    for (std::size_t set = 1; set < instruction_sets().size(); ++set) {
        instruction_set_in_use() = set;
        require(outcome_of(work) == expected);
    }
    return expected;
}

/// Decodes in both ways that there are.
inline std::pair<Image, Image> whole_and_reduced(const Picture& picture) {
    Image small(fit(picture.size(), 7));
    Image whole = picture.decode();
    if (whole.size().area() > 0) {
        reduce(picture, small.view());
    }
    return {std::move(whole), std::move(small)};
}

} // namespace lazuli::test
