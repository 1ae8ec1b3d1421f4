#pragma once

#include <cstdint>

namespace lazuli {

/// What a file may ask for. Anything more is an ErrorKind::OverLimit, before memory is set aside.
struct Limits {
    std::uint32_t max_side = 65'535;
    std::uint64_t max_pixels = 1ULL << 28;     ///< Of one picture or layer.
    std::uint64_t max_file_bytes = 1ULL << 32; ///< That a FilePrefix collects.

    std::uint32_t max_layers = 4'096;
    std::uint64_t max_stack_pixels = 1ULL << 30; ///< Of all layers together.

    std::uint32_t max_directory_depth = 64;
    std::uint32_t max_directory_entries = 1'000'000;
    std::uint64_t max_directory_bytes = 1ULL << 30; ///< Of all entries together, inflated.
};

} // namespace lazuli
