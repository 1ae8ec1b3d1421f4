#pragma once

#include <lazuli/image.hpp>

#include <bit>
#include <optional>

namespace lazuli {

/// Numbers up to 256 colours in the order in which they are first seen.
class ColorIndex {
public:
    static constexpr std::size_t capacity = 256;

    /// Appends the number of each pixel's colour to `numbers`. False if there is one too many.
    bool append(std::span<const Rgba> pixels, std::vector<std::uint8_t>& numbers) {
        const std::size_t start = numbers.size();
        numbers.resize(start + pixels.size());
        std::uint8_t* out = numbers.data() + start;
        for (const Rgba pixel : pixels) {
            const std::optional<std::uint8_t> number = find_or_add(pixel);
            if (!number) {
                return false;
            }
            *out++ = *number;
        }
        return true;
    }

    [[nodiscard]] const std::vector<Rgba>& colors() const { return colors_; }

private:
    static constexpr unsigned slot_bits = 12;

    struct Slot {
        std::uint32_t color = 0;
        std::optional<std::uint8_t> number;
    };

    std::optional<std::uint8_t> find_or_add(Rgba pixel) {
        const auto color = std::bit_cast<std::uint32_t>(pixel);
        for (std::size_t at = color * 0x9E3779B1U >> (32 - slot_bits);; ++at) {
            Slot& slot = slots_[at % (1U << slot_bits)];
            if (!slot.number && colors_.size() < capacity) {
                slot = {color, static_cast<std::uint8_t>(colors_.size())};
                colors_.push_back(pixel);
            }
            if (!slot.number || slot.color == color) {
                return slot.number;
            }
        }
    }

    std::vector<Slot> slots_{std::size_t{1} << slot_bits};
    std::vector<Rgba> colors_;
};

} // namespace lazuli
