#pragma once

#include "ground/errors.hpp"

#include <bit>
#include <concepts>
#include <limits>
#include <vector>

namespace lazuli {

template <std::unsigned_integral T>
void store_little_endian(std::uint8_t* bytes, T value) {
    for (std::size_t i = 0; i < sizeof value; ++i) {
        bytes[i] = static_cast<std::uint8_t>(value >> 8 * i);
    }
}

/// Builds a file of little-endian fields. A value that does not fit its field is an error.
class ByteWriter {
public:
    /// A field whose value is known only later.
    template <typename T>
    struct Blank {
        std::size_t offset;
    };

    [[nodiscard]] std::size_t size() const { return bytes_.size(); }
    [[nodiscard]] std::vector<std::uint8_t>& bytes() { return bytes_; }

    void append(Bytes bytes);
    void u8(std::uint64_t value) { fill(blank<std::uint8_t>(), value); }
    void u16(std::uint64_t value) { fill(blank<std::uint16_t>(), value); }
    void u32(std::uint64_t value) { fill(blank<std::uint32_t>(), value); }
    void u64(std::uint64_t value) { fill(blank<std::uint64_t>(), value); }
    void i32(std::int32_t value) { u32(static_cast<std::uint32_t>(value)); }
    void f32(float value) { u32(std::bit_cast<std::uint32_t>(value)); }

    template <typename T>
    Blank<T> blank() {
        bytes_.resize(size() + sizeof(T));
        return {size() - sizeof(T)};
    }

    template <typename T>
    void fill(Blank<T> field, std::uint64_t value) {
        if (value > std::numeric_limits<T>::max()) {
            throw_unsupported("too large for the format: " + std::to_string(value) +
                              " does not fit a field of " + std::to_string(8 * sizeof(T)) +
                              " bits");
        }
        store_little_endian(&bytes_[field.offset], static_cast<T>(value));
    }

private:
    std::vector<std::uint8_t> bytes_;
};

} // namespace lazuli
