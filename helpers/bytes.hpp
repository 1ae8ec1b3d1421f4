#pragma once

#include <lazuli/image.hpp>

#include <string_view>

namespace lazuli {

using Buffer = std::vector<std::uint8_t>;

inline Bytes bytes_of(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

inline std::string_view text_of(Bytes bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

/// A hash for comparing contents within one process. It is not stable enough to store.
inline std::size_t hash_of(Bytes bytes) {
    return std::hash<std::string_view>()(text_of(bytes));
}

inline Buffer copy_of(Bytes bytes) {
    return {bytes.begin(), bytes.end()};
}

} // namespace lazuli
