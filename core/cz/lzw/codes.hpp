// The two ways in which a chunk spells its codes.
#pragma once

#include "cz/lzw/layout.hpp"
#include "ground/byte_reader.hpp"

namespace lazuli::cz {

class WordCodes {
public:
    static constexpr std::size_t code_space = 1U << 16;

    explicit WordCodes(Bytes chunk) : chunk_(chunk) {}

    [[nodiscard]] bool empty() const { return position_ == chunk_.size(); }
    [[nodiscard]] std::size_t position() const { return position_; }
    [[nodiscard]] std::size_t surely_left() const { return (chunk_.size() - position_) / 2; }

    std::uint32_t next() {
        position_ += 2;
        return load_little_endian<std::uint16_t>(&chunk_[position_ - 2]);
    }

private:
    Bytes chunk_;
    std::size_t position_ = 0;
};

class BitCodes {
public:
    static constexpr std::size_t code_space = 1U << long_code_bits;

    explicit BitCodes(Bytes chunk) : chunk_(chunk) {}

    /// Bits that are too few for a code are padding.
    [[nodiscard]] bool empty() const {
        const std::uint64_t left = 8 * std::uint64_t{chunk_.size()} - bit_;
        return left <= long_code_bits && (left <= short_code_bits || (peek() & 1) != 0);
    }
    [[nodiscard]] std::size_t position() const { return static_cast<std::size_t>(bit_ / 8); }
    [[nodiscard]] std::size_t surely_left() const { return (chunk_.size() - position()) / 4; }

    std::uint32_t next() {
        const std::uint32_t bits = peek();
        const unsigned width = short_code_bits + (bits & 1) * (long_code_bits - short_code_bits);
        bit_ += 1 + width;
        return bits >> 1 & ((1U << width) - 1);
    }

private:
    [[nodiscard]] std::uint32_t peek() const {
        const Bytes rest = chunk_.subspan(position());
        if (rest.size() >= 4) [[likely]] {
            return load_little_endian<std::uint32_t>(rest.data()) >> bit_ % 8;
        }
        std::uint32_t tail = 0;
        for (std::size_t i = 0; i < rest.size(); ++i) {
            tail |= std::uint32_t{rest[i]} << 8 * i;
        }
        return tail >> bit_ % 8;
    }

    Bytes chunk_;
    std::uint64_t bit_ = 0;
};

/// `position` is that of the byte after the code.
[[noreturn]] inline void fail_undefined(Place chunk, std::size_t position, std::size_t code) {
    chunk.offset += position - 2;
    chunk.corrupt("code " + std::to_string(code) + " is not yet defined");
}

} // namespace lazuli::cz
