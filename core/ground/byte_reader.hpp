#pragma once

#include "ground/errors.hpp"

#include <bit>
#include <concepts>
#include <cstring>
#include <limits>

namespace lazuli {

/// Unchecked: for bytes that a ByteReader has handed out.
template <std::unsigned_integral T>
T load_little_endian(const std::uint8_t* bytes) {
    T value = 0;
    if constexpr (std::endian::native == std::endian::little) {
        std::memcpy(&value, bytes, sizeof value);
    } else {
        for (std::size_t i = sizeof value; i-- > 0;) {
            value = static_cast<T>(value << 8 | bytes[i]);
        }
    }
    return value;
}

/// Checked little-endian reads, whose errors name the structure and its offset in the file.
/// Running past the end of the file is "cut off"; running past a size that the file stated is
/// "corrupt".
class ByteReader {
public:
    ByteReader(Bytes file, const char* structure) : bytes_(file), place_{structure, 0} {}

    /// For content that was inflated, and so has no offsets but that of `place`.
    static ByteReader detached(Bytes content, Place place) {
        ByteReader reader(content, place.structure);
        reader.place_ = place;
        reader.origin_ = place.offset;
        reader.ends_with_file_ = false;
        return reader;
    }

    /// Names the structure that starts here.
    void begin(const char* structure) { place_ = {structure, offset()}; }
    [[nodiscard]] const Place& place() const { return place_; }

    [[nodiscard]] std::uint64_t offset() const { return origin_ + position_; }
    [[nodiscard]] std::size_t remaining() const { return bytes_.size() - position_; }

    Bytes take(std::uint64_t count) {
        if (count > remaining()) {
            overrun(count);
        }
        const Bytes taken = bytes_.subspan(position_, static_cast<std::size_t>(count));
        position_ += taken.size();
        return taken;
    }

    /// Takes `count` bytes, as a reader that cannot leave them.
    ByteReader take_reader(std::uint64_t count) {
        const std::uint64_t start = offset();
        ByteReader part = detached(take(count), place_);
        part.origin_ = start;
        return part;
    }

    /// A reader for the structure that starts `distance` bytes from here.
    [[nodiscard]] ByteReader ahead(std::uint64_t distance, const char* structure) const {
        ByteReader reader = *this;
        reader.place_ = {structure, sum_or_max(offset(), distance)};
        reader.take(distance);
        return reader;
    }

    std::uint8_t u8() { return take(1)[0]; }
    std::uint16_t u16() { return load_little_endian<std::uint16_t>(take(2).data()); }
    std::uint32_t u32() { return load_little_endian<std::uint32_t>(take(4).data()); }
    std::uint64_t u64() { return load_little_endian<std::uint64_t>(take(8).data()); }
    std::int16_t i16() { return static_cast<std::int16_t>(u16()); }
    std::int32_t i32() { return static_cast<std::int32_t>(u32()); }
    float f32() { return std::bit_cast<float>(u32()); }

private:
    static std::uint64_t sum_or_max(std::uint64_t a, std::uint64_t b) {
        return a + std::min(b, std::numeric_limits<std::uint64_t>::max() - a);
    }

    [[noreturn]] void overrun(std::uint64_t count) const;

    Bytes bytes_;
    Place place_;
    std::uint64_t origin_ = 0;
    std::size_t position_ = 0;
    bool ends_with_file_ = true;
};

} // namespace lazuli
